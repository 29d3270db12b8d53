unit_tests:
  - name: an_own_forecast_overrides_oasis_which_fills_its_blanks
    model: stg_forecasts
    given:
      - input: source('raw', 'supplied_forecasts')
        format: csv
        rows: |
          baa,interval_start,run,load_mw,wind_mw,published_at,is_superseded
          OWN,2025-07-01 20:00:00+00,T-55,1,,,false
          BOTH,2025-07-01 20:00:00+00,T-55,,7,,false
          TESTED,2025-07-01 20:00:00+00,T-55,1,7,2025-07-01,false
          EARLIER,2025-07-01 20:00:00+00,FMM,1,,2025-07-01,false
          OASIS,2025-07-01 20:00:00+00,T-55,1,7,,true
      - input: source('raw', 'oasis_forecasts')
        format: csv
        rows: |
          baa,interval_start,run,load_mw,wind_mw,is_load_hourly,published_at
          BOTH,2025-07-01 20:00:00+00,T-55,2,8,true,2025-07-02
          TESTED,2025-07-01 20:00:00+00,T-55,2,,true,2025-07-02
          EARLIER,2025-07-01 20:00:00+00,FMM,2,8,false,2025-07-02
          OASIS,2025-07-01 20:00:00+00,T-55,2,,true,2025-07-02
      - &calendar
        input: ref('dim_intervals')
        rows: [{interval_start: "2025-07-01 20:00:00+00"}]
    expect:
      format: csv
      rows: |
        baa,load_mw,wind_mw,is_load_hourly,is_load_own,is_wind_own
        OWN,1,,false,true,false
        BOTH,2,7,true,false,true
        TESTED,1,7,false,true,true
        EARLIER,1,8,false,true,false
        OASIS,2,,true,false,false

  - name: an_own_day_ahead_forecast_overrides_oasis
    model: stg_day_ahead_forecasts
    given:
      - input: source('raw', 'supplied_day_ahead_forecasts')
        format: csv
        rows: |
          baa,interval_start,load_mw,wind_mw,is_superseded
          OWN,2025-07-01 20:00:00+00,1,,false
          BOTH,2025-07-01 20:00:00+00,,7,false
          OASIS,2025-07-01 20:00:00+00,1,7,true
      - input: source('raw', 'oasis_day_ahead_forecasts')
        format: csv
        rows: |
          baa,interval_start,load_mw,wind_mw
          BOTH,2025-07-01 20:00:00+00,2,8
          OASIS,2025-07-01 20:00:00+00,2,
      - *calendar
    expect:
      format: csv
      rows: |
        baa,load_mw,wind_mw
        OWN,1,
        BOTH,2,7
        OASIS,2,

  - name: the_final_runs_base_transfer_is_added_where_it_is_known
    model: stg_oasis_transfers
    given: &transfers
      - input: source('raw', 'oasis_market_results')
        format: sql
        rows: |
          select baa, timestamptz '2025-07-01 20:05:00+00' as interval_start, 'RTD' as market,
              -250.0::double as net_transfer_mw
          from (values ('PACE'), ('NEVP')) as areas (baa)
      - input: ref('dim_intervals')
        rows:
          - {interval_start: "2025-07-01 20:05:00+00", fmm_interval_start: "2025-07-01 20:00:00+00"}
      - input: ref('stg_base_schedules')
        format: csv
        rows: |
          baa,interval_start,run,base_transfer_mw
          PACE,2025-07-01 20:00:00+00,T-40,100
          PACE,2025-07-01 20:00:00+00,T-55,90
          NEVP,2025-07-01 20:00:00+00,T-55,90
    expect:
      rows:
        - {baa: PACE, net_transfer_mw: -150, transfer_without_base_mw: null}
        - {baa: NEVP, net_transfer_mw: null, transfer_without_base_mw: -250}

  - name: no_base_transfer_is_added_where_oasis_is_said_to_include_it
    model: stg_oasis_transfers
    overrides:
      vars: {oasis_transfers_include_base: true}
    given: *transfers
    expect:
      rows:
        - {baa: PACE, net_transfer_mw: -250, transfer_without_base_mw: null}
        - {baa: NEVP, net_transfer_mw: -250, transfer_without_base_mw: null}

  - name: a_download_speaks_for_the_areas_asked_for_unless_it_is_silent
    description: >
      EPE joins on the second day, when GONE has left, and BHBA on a day that is not known. The last
      download is silent, but the user vouches for NEVP on that day.
    model: stg_transfer_limit_days
    given:
      - input: source('raw', 'oasis_limit_downloads')
        format: sql
        rows: |
          select 'FMM' as market, date '2023-04-04' as start_date, date '2023-04-05' as end_date,
              true as is_all_areas, []::varchar[] as areas, false as is_silent
          union all select 'RTD', date '2023-04-04', date '2023-04-04', false, ['NEVP'], false
          union all select 'FMM', date '2023-04-06', date '2023-04-06', true, [], true
      - input: source('raw', 'transfer_limit_periods')
        format: csv
        rows: |
          baa,market,start_date,end_date,is_superseded
          BHBA,RTD,2023-04-06,2099-01-01,false
          NEVP,FMM,2023-04-06,2023-04-06,false
      - input: ref('int_balancing_areas')
        rows:
          - {baa: NEVP, joined_on: 2015-12-01}
          - {baa: EPE, joined_on: 2023-04-05}
          - {baa: GONE, joined_on: 2015-12-01, left_on: 2023-04-05}
          - {baa: BHBA}
      - input: ref('dim_trade_dates')
        rows: [{trade_date: 2023-04-04}, {trade_date: 2023-04-05}, {trade_date: 2023-04-06}]
    expect:
      format: csv
      rows: |
        baa,trade_date,market,is_silent
        GONE,2023-04-04,FMM,false
        NEVP,2023-04-04,FMM,false
        NEVP,2023-04-05,FMM,false
        EPE,2023-04-05,FMM,false
        NEVP,2023-04-04,RTD,false
        BHBA,2023-04-06,RTD,false
        NEVP,2023-04-06,FMM,false
        EPE,2023-04-06,FMM,true

  - name: the_pass_groups_requirement_is_kept_apart
    model: stg_reported_pass_group
    given:
      - input: source('raw', 'oasis_readings')
        format: csv
        rows: |
          baa,interval_start,report,run,kind,mw,is_superseded
          PACE,2025-07-01 20:00:00+00,ENE_FLEX_RAMP_REQT,FMM,DOWN,-250,false
          EIM_AREA,2025-07-01 20:00:00+00,ENE_FLEX_RAMP_REQT,FMM,DOWN,-1400,false
      - *calendar
    expect:
      rows: [{direction: down, uncertainty_mw: 1400}]
