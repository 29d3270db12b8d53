unit_tests:
  - name: hourly_hasp_rows_cover_their_hour_and_gaps_stay_gaps
    description: >
      AVA gives HASP hourly. PGE gives it by 15 minutes, with a gap, and its series ends on the
      first interval of a day, which is not spread either.
    model: int_market_intervals
    given:
      - input: ref('stg_market_results')
        format: csv
        rows: |
          baa,market,interval_start,trade_date,interval_number,net_transfer_mw
          AVA,HASP,2025-06-01 07:00:00+00,2025-06-01,1,10
          AVA,FMM,2025-06-01 07:00:00+00,2025-06-01,1,11
          PGE,HASP,2025-06-01 07:00:00+00,2025-06-01,1,20
          PGE,HASP,2025-06-01 07:30:00+00,2025-06-01,3,22
          PGE,HASP,2025-06-02 07:00:00+00,2025-06-02,1,23
      - input: ref('fct_forecasts')
        format: csv
        rows: |
          baa,run,interval_start,trade_date,interval_number,load_mw
          AVA,HASP,2025-06-01 07:00:00+00,2025-06-01,1,900
          PGE,HASP,2025-06-01 07:00:00+00,2025-06-01,1,2000
      - &calendar
        input: ref('dim_intervals')
        format: sql
        rows: |
          select
            range as interval_start, range::date as trade_date, 1 as clock_hour,
            minute(range) // 5 + 1 as rtd_interval_number,
            time_bucket(interval 15 minute, range) as fmm_interval_start,
            date_trunc('hour', range) as hour_start
          from range(timestamptz '2025-06-01 07:00Z', '2025-06-02 08:00Z', interval 5 minute)
    expect:
      format: csv
      rows: |
        baa,market,interval_start,net_transfer_mw,load_mw
        AVA,HASP,2025-06-01 07:00:00+00,10,900
        AVA,HASP,2025-06-01 07:15:00+00,10,900
        AVA,HASP,2025-06-01 07:30:00+00,10,900
        AVA,HASP,2025-06-01 07:45:00+00,10,900
        AVA,FMM,2025-06-01 07:00:00+00,11,
        PGE,HASP,2025-06-01 07:00:00+00,20,2000
        PGE,HASP,2025-06-01 07:30:00+00,22,2000
        PGE,HASP,2025-06-02 07:00:00+00,23,

  - name: hourly_conformance_spreads_over_15_minute_transfers_from_another_file
    model: int_market_intervals
    given:
      - input: ref('stg_market_results')
        format: csv
        rows: |
          baa,market,interval_start,trade_date,interval_number,net_transfer_mw,has_load_conformance_mw,load_conformance_mw
          AVA,HASP,2025-06-01 07:00:00+00,2025-06-01,1,10,true,50
          AVA,HASP,2025-06-01 07:15:00+00,2025-06-01,2,11,false,
          AVA,HASP,2025-06-01 07:45:00+00,2025-06-01,4,13,false,
      - input: ref('fct_forecasts')
        format: csv
        rows: |
          baa,run,interval_start,trade_date,interval_number,load_mw,solar_mw
          AVA,HASP,2025-06-01 07:00:00+00,2025-06-01,1,900,0
          AVA,HASP,2025-06-01 07:15:00+00,2025-06-01,2,,0
      - *calendar
    expect:
      format: csv
      rows: |
        interval_start,net_transfer_mw,demand_mw
        2025-06-01 07:00:00+00,10,950
        2025-06-01 07:15:00+00,11,950
        2025-06-01 07:30:00+00,,950
        2025-06-01 07:45:00+00,13,950

  - name: demand_takes_an_absent_adjustment_as_zero_and_a_blank_one_as_missing
    model: int_market_intervals
    given:
      - input: ref('stg_market_results')
        rows:
          - &all_supplied
            baa: ALL
            market: FMM
            interval_start: "2025-06-01 07:00:00+00"
            has_load_conformance_mw: true
            load_conformance_mw: 2000
            has_pump_load_mw: true
            pump_load_mw: 900
            has_losses_mw: true
            losses_mw: -60
            has_other_demand_mw: true
            other_demand_mw: 5
          - {<<: *all_supplied, baa: ABSENT, has_pump_load_mw: false, pump_load_mw: null}
          - {<<: *all_supplied, baa: BLANK, pump_load_mw: null}
          - {<<: *all_supplied, baa: NO_LOAD}
          - {<<: *all_supplied, baa: RAW, has_load_conformance_mw: false, load_conformance_mw: null}
      - input: ref('fct_forecasts')
        format: csv
        rows: |
          baa,run,interval_start,load_mw
          ALL,FMM,2025-06-01 07:00:00+00,35010
          ABSENT,FMM,2025-06-01 07:00:00+00,35010
          BLANK,FMM,2025-06-01 07:00:00+00,35010
          RAW,FMM,2025-06-01 07:00:00+00,35010
          NO_LOAD,RTD,2025-06-01 07:00:00+00,35010
      - *calendar
    expect:
      format: csv
      rows: |
        baa,demand_mw
        ALL,37855
        ABSENT,36955
        BLANK,
        NO_LOAD,
        RAW,

  - name: a_transfer_without_its_base_is_marked_and_never_mixed
    model: int_market_intervals
    description: >
      PUBLIC has only OASIS's figure. MIXED also has a whole transfer in another market that day.
    given:
      - input: ref('stg_market_results')
        format: csv
        rows: |
          baa,market,trade_date,interval_start,net_transfer_mw,transfer_without_base_mw
          PUBLIC,FMM,2025-06-01,2025-06-01 07:00:00+00,,40
          MIXED,FMM,2025-06-01,2025-06-01 07:00:00+00,,40
          MIXED,RTD,2025-06-01,2025-06-01 07:00:00+00,290,
      - {input: "ref('fct_forecasts')", rows: []}
      - input: ref('dim_intervals')
        format: csv
        rows: |
          interval_start,trade_date
          2025-06-01 07:00:00+00,2025-06-01
    expect:
      format: csv
      rows: |
        baa,market,net_transfer_mw,transfer_flags
        PUBLIC,FMM,40,262144
        MIXED,FMM,,0
        MIXED,RTD,290,0
