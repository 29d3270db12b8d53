models:
  - name: int_monitor_verdicts
    description: >
      The final verdicts of each area, period, test and direction: once those in use, and once ours
      alone.

unit_tests:
  - name: our_own_verdicts_are_counted_beside_the_markets
    model: int_monitor_verdicts
    description: >
      The market passed 10:00 and 10:15, which we fail, but 10:15 is listed as invalid. 10:30 has
      only our verdict, a failure with a caveat.
    given:
      - input: ref('fct_test_results')
        format: csv
        rows: |
          baa,interval_start,trade_date,run,test,direction,basis,is_failed,is_invalid,shortfall_low_mw,shortfall_high_mw,caveat_flags
          A,2025-06-02 10:00:00+00,2025-06-02,T-40,capacity,up,reported,false,false,0,0,0
          A,2025-06-02 10:15:00+00,2025-06-02,T-40,capacity,up,reported,false,false,0,0,0
          A,2025-06-02 10:30:00+00,2025-06-02,T-40,capacity,up,computed,true,false,10,10,4
      - input: ref('fct_capacity_tests')
        format: csv
        rows: |
          baa,interval_start,trade_date,run,direction,is_failed,shortfall_low_mw,shortfall_high_mw,caveat_flags
          A,2025-06-02 10:00:00+00,2025-06-02,T-40,up,true,30,30,0
          A,2025-06-02 10:15:00+00,2025-06-02,T-40,up,true,900,900,0
          A,2025-06-02 10:30:00+00,2025-06-02,T-40,up,true,10,10,4
      - {input: "ref('fct_flexibility_tests')", rows: []}
      - input: ref('stg_invalid_failures')
        rows: [{baa: A, interval_start: "2025-06-02 10:15:00+00"}]
      - input: ref('int_periods')
        rows: [{trade_date: 2025-06-02, period_type: month, period_start: 2025-06-01}]
    expect:
      format: csv
      rows: |
        is_own,evaluated_intervals,reported_intervals,failed_intervals,sure_failed_intervals,sure_passed_intervals,avg_shortfall_mw
        false,3,2,1,0,2,10
        true,3,0,2,1,1,20
