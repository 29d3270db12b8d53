unit_tests:
  - name: balancing_test_and_penalty_tiers
    model: fct_balancing_tests
    description: >
      Base schedules are 3,500. Forecasts of 3,580, 3,400 and 3,480 make them 2.23% under, 2.94%
      over and a pass. A's meter is exactly 5% above them, B's over 10% below, and C's does not
      matter. D has no meter, E lacks an interval, and OWN is penalised without a test.
    given:
      - input: ref('int_test_inputs')
        format: csv
        rows: |
          baa,interval_start,trade_date,hour_ending,interval_number,run,generation_mw,import_mw,export_mw,load_mw
          A,2025-06-02 20:00:00+00,2025-06-02,14,1,T-40,3400,300,200,3580
          A,2025-06-02 20:15:00+00,2025-06-02,14,2,T-40,3400,300,200,3580
          A,2025-06-02 20:30:00+00,2025-06-02,14,3,T-40,3400,300,200,3580
          A,2025-06-02 20:45:00+00,2025-06-02,14,4,T-40,3400,300,200,3580
          B,2025-06-02 20:00:00+00,2025-06-02,14,1,T-40,3400,300,200,3400
          B,2025-06-02 20:15:00+00,2025-06-02,14,2,T-40,3400,300,200,3400
          B,2025-06-02 20:30:00+00,2025-06-02,14,3,T-40,3400,300,200,3400
          B,2025-06-02 20:45:00+00,2025-06-02,14,4,T-40,3400,300,200,3400
          C,2025-06-02 20:00:00+00,2025-06-02,14,1,T-40,3400,300,200,3330
          C,2025-06-02 20:15:00+00,2025-06-02,14,2,T-40,3400,300,200,3430
          C,2025-06-02 20:30:00+00,2025-06-02,14,3,T-40,3400,300,200,3530
          C,2025-06-02 20:45:00+00,2025-06-02,14,4,T-40,3400,300,200,3630
          D,2025-06-02 20:00:00+00,2025-06-02,14,1,T-40,3400,300,200,3600
          D,2025-06-02 20:15:00+00,2025-06-02,14,2,T-40,3400,300,200,3600
          D,2025-06-02 20:30:00+00,2025-06-02,14,3,T-40,3400,300,200,3600
          D,2025-06-02 20:45:00+00,2025-06-02,14,4,T-40,3400,300,200,3600
          E,2025-06-02 20:00:00+00,2025-06-02,14,1,T-40,3400,300,200,3600
          E,2025-06-02 20:15:00+00,2025-06-02,14,2,T-40,3400,300,200,3600
          E,2025-06-02 20:30:00+00,2025-06-02,14,3,T-40,3400,300,200,3600
          OWN,2025-06-02 20:00:00+00,2025-06-02,14,1,T-40,3400,300,200,3500
          OWN,2025-06-02 20:15:00+00,2025-06-02,14,2,T-40,3400,300,200,3500
          OWN,2025-06-02 20:30:00+00,2025-06-02,14,3,T-40,3400,300,200,3500
          OWN,2025-06-02 20:45:00+00,2025-06-02,14,4,T-40,3400,300,200,3500
          CISO,2025-06-02 20:00:00+00,2025-06-02,14,1,T-40,3400,300,200,3600
      - input: ref('int_balancing_areas')
        format: csv
        rows: |
          baa,has_load
          A,true
          B,true
          C,true
          D,true
          E,true
          OWN,true
          CISO,true
      - input: ref('dim_trade_dates')
        format: csv
        rows: |
          trade_date,balancing_tolerance_pct,penalty_tier_1_pct,penalty_tier_2_pct
          2025-06-02,1,5,10
      - input: ref('stg_metered_load')
        format: csv
        rows: |
          baa,interval_start,load_mw
          A,2025-06-02 20:00:00+00,3675
          B,2025-06-02 20:00:00+00,3115
          C,2025-06-02 20:00:00+00,4200
          OWN,2025-06-02 20:00:00+00,3850
      - input: ref('stg_own_forecast_areas')
        format: csv
        rows: |
          baa,start_date,end_date
          OWN,2025-06-02,
          A,2025-01-01,2025-06-01
    expect:
      format: csv
      rows: |
        baa,schedule_error_mw,schedule_error_pct,is_failed,failure_side,metered_error_pct,penalty_tier,penalty_side,null_reason
        A,-80,-2.2346368715083798,true,under,-5,0,,
        B,100,2.9411764705882355,true,over,11,2,over,
        C,20,0.5747126436781609,false,,-20,0,,
        D,-100,-2.7777777777777777,true,under,,,,Missing metered load.
        E,,,,,,,,"Missing base schedules, load forecast."
        OWN,0,0,,,-10,1,under,

  - name: balancing_hours_by_side
    model: rpt_balancing
    description: >
      Four tested hours, one with a gap, and two on the area's own forecast.
    given:
      - input: ref('fct_balancing_tests')
        format: csv
        rows: |
          baa,trade_date,uses_own_forecast,is_failed,failure_side,penalty_tier,penalty_side
          A,2025-06-02,false,true,under,0,
          A,2025-06-02,false,true,under,2,under
          A,2025-06-02,false,true,over,,
          A,2025-06-02,false,false,,0,
          A,2025-06-02,false,,,,
          A,2025-06-02,true,,,1,over
          A,2025-06-02,true,,,0,
      - input: ref('int_periods')
        format: csv
        rows: |
          trade_date,period_type,period_start
          2025-06-02,month,2025-06-01
      - {input: "ref('int_expected_intervals')", rows: []}
    expect:
      format: csv
      rows: |
        side,evaluated_hours,failed_pct,no_penalty_hours,tier_2_hours,unmetered_hours,own_forecast_hours,own_forecast_tier_1_hours
        under,4,50,1,1,0,2,0
        over,4,25,0,0,1,2,1
