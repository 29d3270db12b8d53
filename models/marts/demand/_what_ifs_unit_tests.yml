unit_tests:
  - name: capacity_takes_the_whole_amount_and_flexibility_its_change
    description: >
      Pump load goes from 850 to 900 MW and conformance from 100 to 40. Upward, the capacity margin
      of 900 just holds the pumps but not both, and the flexibility margin of 47 holds the pumps'
      50 within its tolerance of 3. Downward, the added load cures a capacity failure, and falling
      conformance breaks the flexibility margin of 20, unless the rising pumps offset it.
    model: int_demand_what_ifs
    given:
      - input: ref('stg_market_results')
        rows:
          - &before
            baa: CISO
            market: FMM
            interval_start: "2023-07-21 04:45:00+00"
            trade_date: "2023-07-20"
            hour_ending: 22
            interval_number: 4
            has_pump_load_mw: true
            pump_load_mw: 850
            has_load_conformance_mw: true
            load_conformance_mw: 100
          - <<: *before
            interval_start: "2023-07-21 05:00:00+00"
            hour_ending: 23
            interval_number: 1
            pump_load_mw: 900
            load_conformance_mw: 40
      - input: ref('dim_intervals')
        rows:
          - {interval_start: "2023-07-21 05:00:00+00", trade_date: "2023-07-20", hour_ending: 23}
      - input: ref('fct_test_results')
        format: csv
        rows: |
          baa,interval_start,run,test,direction,capability_mw,requirement_low_mw,requirement_high_mw,tolerance_mw,is_failed,is_invalid
          CISO,2023-07-21 05:00:00+00,T-40,capacity,up,900,0,0,0,false,false
          CISO,2023-07-21 05:00:00+00,T-55,capacity,up,-5,0,0,0,true,false
          CISO,2023-07-21 05:00:00+00,T-40,flexibility,up,47,0,0,3,false,false
          CISO,2023-07-21 05:00:00+00,T-40,capacity,down,-100,0,0,0,true,false
          CISO,2023-07-21 05:00:00+00,T-40,flexibility,down,20,0,0,3,false,false
          CISO,2023-07-21 04:45:00+00,T-40,capacity,up,5000,0,0,0,true,false
          CISO,2023-07-21 04:45:00+00,T-40,flexibility,up,5000,0,0,3,false,false
          CISO,2023-07-21 04:45:00+00,T-40,capacity,down,-5000,0,0,0,true,true
    expect:
      # Hour 22 has no interval before it, a reported failure that its figures do not show, and an
      # invalid failure.
      format: csv
      rows: |
        hour_ending,direction,scenario,would_fail_capacity,would_fail_flexibility,would_fail_either
        23,up,pump_load,false,false,false
        23,up,conformance,false,false,false
        23,up,both,true,false,true
        23,down,pump_load,false,false,false
        23,down,conformance,true,true,true
        23,down,both,false,false,false
        22,up,pump_load,true,,true
        22,up,conformance,true,,true
        22,up,both,true,,true
        22,down,pump_load,,,
        22,down,conformance,,,
        22,down,both,,,

  - name: an_alert_hour_passes_only_if_every_interval_under_the_alert_did
    description: >
      The alerts run from 00:20 to 03:15 Pacific time. Hour 1 failed only before them, hour 2 has
      a failure, hour 3 lacks one result, and hour 4 has only an invalid failure.
    model: fct_alert_hours
    given:
      - input: ref('stg_emergency_alerts')
        format: csv
        rows: |
          baa,level,started_at,ended_at
          CISO,watch,2023-07-20 07:20:00+00,2023-07-20 10:15:00+00
          CISO,EEA1,2023-07-20 08:50:00+00,2023-07-20 09:00:00+00
      - input: ref('dim_intervals')
        format: sql
        rows: |
          select
            range as interval_start, date '2023-07-20' as trade_date,
            hour(range) - 6 as hour_ending, date_trunc('hour', range) as hour_start,
            time_bucket(interval 15 minute, range) as fmm_interval_start
          from range(timestamptz '2023-07-20 07:00Z', '2023-07-20 12:00Z', interval 5 minute)
      - input: ref('fct_test_results')
        format: sql
        rows: |
          select
            'CISO' as baa, 'T-40' as run, 'up' as direction, test,
            'computed' as basis, 0 as caveat_flags, date '2023-07-20' as trade_date,
            timestamptz '2023-07-20 07:00Z' + to_minutes(15 * step) as interval_start,
            test = 'capacity' and step in (0, 5, 12, 13) as is_failed,
            is_failed and step = 12 as is_invalid, if(is_failed, -10, 100 + step) as capability_mw,
            0 as requirement_low_mw, 0 as requirement_high_mw
          from range(16) as steps (step), unnest(['capacity', 'flexibility']) as tests (test)
          where not (step = 9 and test = 'flexibility')
      - input: ref('int_demand_what_ifs')
        format: csv
        rows: |
          baa,interval_start,direction,scenario,would_fail_either
          CISO,2023-07-20 07:30:00+00,up,pump_load,true
          CISO,2023-07-20 09:00:00+00,up,pump_load,false
          CISO,2023-07-20 10:00:00+00,up,pump_load,false
    expect:
      format: csv
      rows: |
        hour_ending,level,alert_intervals,outcome,would_fail_with_pump_load,min_capacity_margin_mw,min_flexibility_margin_mw,min_flexibility_margin_high_mw
        1,watch,3,passed,true,101,101,101
        2,EEA1,4,failed,,-10,104,104
        3,watch,4,unknown,,108,,108
        4,watch,1,passed,false,,112,112

  - name: a_what_if_on_a_range_needs_both_ends_to_agree
    model: int_demand_what_ifs
    description: >
      Pump load of 100 joins a requirement of 50 to 350. Against 450 that passes, against 400 it is
      open, and against 140, which was undetermined, it fails.
    given:
      - input: ref('stg_market_results')
        format: csv
        rows: |
          baa,market,interval_start,trade_date,has_pump_load_mw,has_load_conformance_mw,pump_load_mw
          A,FMM,2025-06-02 20:00:00+00,2025-06-02,true,false,100
          B,FMM,2025-06-02 20:00:00+00,2025-06-02,true,false,100
          C,FMM,2025-06-02 20:00:00+00,2025-06-02,true,false,100
      - {input: "ref('dim_intervals')", rows: []}
      - input: ref('fct_test_results')
        format: csv
        rows: |
          baa,interval_start,run,test,direction,requirement_low_mw,requirement_high_mw,capability_mw,is_failed,is_invalid
          A,2025-06-02 20:00:00+00,T-40,capacity,up,50,350,450,false,false
          B,2025-06-02 20:00:00+00,T-40,capacity,up,50,350,400,false,false
          C,2025-06-02 20:00:00+00,T-40,capacity,up,50,350,140,,false
    expect:
      format: csv
      rows: |
        baa,direction,would_fail_capacity
        A,up,false
        B,up,
        C,up,true
        A,down,
        B,down,
        C,down,
