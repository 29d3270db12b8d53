unit_tests:
  - name: failure_rates_and_the_year_before
    model: rpt_failures
    description: >
      A has all four verdicts: two valid failures, an invalid one and a pass. Its T-55 failure
      counts nowhere. B has one of its four, so it is not compared with its year before. C was never
      evaluated. D has a failure of 4 to 304 MW, and a likely one of up to 150 MW. E is a list of
      failures, one of them without figures. F has a failure of 10 MW and two possible ones of up to
      40 and 100 MW, so its mean is at most that of 10 and both together, or of 10, 100 and 100.
    given:
      - input: ref('fct_test_results')
        format: csv
        rows: |
          baa,trade_date,run,test,direction,is_failed,is_invalid,shortfall_low_mw,shortfall_high_mw,basis,caveat_flags,is_likely_failed,estimated_margin_mw
          A,2025-06-02,T-40,capacity,up,true,false,10,10,reported,0,true,-10
          A,2025-06-02,T-40,capacity,up,true,false,30,30,computed,4,true,-30
          A,2025-06-02,T-40,capacity,up,true,true,500,500,computed,5,true,-500
          A,2025-06-02,T-40,capacity,up,false,false,0,0,computed,0,false,
          A,2025-06-02,T-55,capacity,up,true,false,70,70,computed,0,true,-70
          A,2024-06-10,T-40,capacity,up,true,false,5,5,reported,0,true,-5
          B,2025-06-02,T-40,capacity,up,false,false,0,0,computed,0,false,
          B,2025-06-02,T-40,capacity,up,,false,,,computed,0,,
          B,2024-06-10,T-40,capacity,up,true,false,5,5,computed,0,true,-5
          C,2025-06-02,T-40,capacity,up,,false,,,computed,0,,
          D,2025-06-02,T-40,capacity,up,true,false,4,304,computed,0,true,-154
          D,2025-06-02,T-40,capacity,up,,false,0,150,computed,0,true,-50
          E,2025-06-02,T-40,capacity,up,true,false,100,100,reported,0,true,-100
          E,2025-06-02,T-40,capacity,up,true,false,,,reported,0,true,
          F,2025-06-02,T-40,capacity,up,true,false,10,10,computed,0,true,-10
          F,2025-06-02,T-40,capacity,up,,false,0,40,computed,0,false,5
          F,2025-06-02,T-40,capacity,up,,false,0,100,computed,0,false,5
          F,2025-06-02,T-40,capacity,up,false,false,0,0,computed,0,false,5
      - input: ref('int_periods')
        format: csv
        rows: |
          trade_date,period_type,period_start
          2025-06-02,month,2025-06-01
          2024-06-10,month,2024-06-01
      - input: ref('int_expected_intervals')
        format: csv
        rows: |
          baa,period_type,period_start,expected_intervals
          A,month,2025-06-01,4
          A,month,2024-06-01,1
          B,month,2025-06-01,4
          B,month,2024-06-01,1
          D,month,2025-06-01,4
          E,month,2025-06-01,4
          F,month,2025-06-01,4
    expect:
      format: csv
      rows: |
        baa,period_start,evaluated_intervals,failed_intervals,failed_pct,avg_shortfall_mw,avg_shortfall_high_mw,max_shortfall_mw,max_shortfall_low_mw,max_shortfall_high_mw,invalid_intervals,unevaluated_intervals,undetermined_intervals,reported_intervals,max_failed_pct,is_complete,year_change_pct,caveat_intervals,caveat_pct,caveat,likely_failed_intervals,likely_failed_pct,likely_avg_shortfall_mw
        A,2025-06-01,4,2,50,20,20,30,30,30,1,0,0,1,50,true,-50,2,50,proxy errors; thin sample,2,50,20
        A,2024-06-01,1,1,100,5,5,5,5,5,0,0,0,1,100,true,,0,0,,1,100,5
        B,2025-06-01,1,0,0,,,,,,0,3,0,0,75,false,,0,0,,0,0,
        B,2024-06-01,1,1,100,5,5,5,5,5,0,0,0,0,100,true,,0,0,,1,100,5
        D,2025-06-01,1,1,100,,304,,4,304,0,3,1,0,100,false,,0,0,,2,100,102
        E,2025-06-01,2,2,,,,,100,,0,2,0,2,100,false,,0,0,,2,,
        F,2025-06-01,2,1,50,,70,,10,100,0,2,2,0,75,false,,0,0,,1,25,10

  - name: concurrence_shares
    model: rpt_failure_concurrence
    description: >
      Five failures of A, one with the other test unevaluated. B has none.
    given:
      - input: ref('rpt_failures')
        format: csv
        rows: |
          baa,period_type,period_start,direction
          A,month,2025-06-01,up
          B,month,2025-06-01,up
      - input: ref('fct_rse_failures')
        format: csv
        rows: |
          baa,interval_start,trade_date,direction,failed_capacity,failed_flexibility
          A,2025-06-02 10:00:00+00,2025-06-02,up,true,false
          A,2025-06-02 11:00:00+00,2025-06-02,up,false,true
          A,2025-06-02 12:00:00+00,2025-06-02,up,false,true
          A,2025-06-02 13:00:00+00,2025-06-02,up,true,true
          A,2025-06-02 14:00:00+00,2025-06-02,up,,true
      - input: ref('int_periods')
        format: csv
        rows: |
          trade_date,period_type,period_start
          2025-06-02,month,2025-06-01
    expect:
      format: csv
      rows: |
        baa,failed_intervals,capacity_only_pct,flexibility_only_pct,both_pct,one_evaluated_intervals
        A,5,20,40,20,1
        B,0,,,,0

  - name: advisory_against_final_run
    model: rpt_advisory_runs
    description: >
      Four hours can be compared. The fifth lacks a T-55 outcome, and second intervals do not count.
    given:
      - input: ref('int_interval_outcomes')
        format: csv
        rows: |
          baa,interval_start,trade_date,interval_number,direction,run,is_failed
          A,2025-06-02 10:00:00+00,2025-06-02,1,up,T-55,true
          A,2025-06-02 10:00:00+00,2025-06-02,1,up,T-40,true
          A,2025-06-02 11:00:00+00,2025-06-02,1,up,T-55,true
          A,2025-06-02 11:00:00+00,2025-06-02,1,up,T-40,false
          A,2025-06-02 12:00:00+00,2025-06-02,1,up,T-55,true
          A,2025-06-02 12:00:00+00,2025-06-02,1,up,T-40,false
          A,2025-06-02 13:00:00+00,2025-06-02,1,up,T-55,false
          A,2025-06-02 13:00:00+00,2025-06-02,1,up,T-40,true
          A,2025-06-02 14:00:00+00,2025-06-02,1,up,T-55,
          A,2025-06-02 14:00:00+00,2025-06-02,1,up,T-40,true
          A,2025-06-02 14:15:00+00,2025-06-02,2,up,T-55,true
          A,2025-06-02 14:15:00+00,2025-06-02,2,up,T-40,true
      - input: ref('int_periods')
        format: csv
        rows: |
          trade_date,period_type,period_start
          2025-06-02,month,2025-06-01
      - {input: "ref('int_expected_intervals')", rows: []}
    expect:
      format: csv
      rows: |
        compared_hours,failed_both_hours,failed_advisory_only_pct,failed_final_only_pct
        4,1,50,25

  - name: uncertainty_only_failures_without_flexibility_failures
    model: rpt_uncertainty_only_failures
    description: >
      Of four failures, flexibility also failed in one, passed in one, failed invalidly in one and
      has no result in one.
    given:
      - input: ref('int_capacity_uncertainty')
        format: csv
        rows: |
          baa,interval_start,trade_date,direction,is_in_force,is_caused_by_uncertainty,requirement_with_mw,capability_mw
          A,2025-06-02 10:00:00+00,2025-06-02,up,false,true,100,90
          A,2025-06-02 11:00:00+00,2025-06-02,up,false,true,100,80
          A,2025-06-02 12:00:00+00,2025-06-02,up,false,true,100,70
          A,2025-06-02 13:00:00+00,2025-06-02,up,false,true,100,60
          A,2025-06-02 14:00:00+00,2025-06-02,up,false,false,100,200
      - input: ref('fct_test_results')
        format: csv
        rows: |
          baa,interval_start,run,test,direction,is_failed,is_invalid
          A,2025-06-02 10:00:00+00,T-40,flexibility,up,true,false
          A,2025-06-02 11:00:00+00,T-40,flexibility,up,false,false
          A,2025-06-02 12:00:00+00,T-40,flexibility,up,true,true
      - input: ref('int_periods')
        format: csv
        rows: |
          trade_date,period_type,period_start
          2025-06-02,month,2025-06-01
      - {input: "ref('int_expected_intervals')", rows: []}
    expect:
      format: csv
      rows: |
        evaluated_intervals,failed_intervals,flexibility_passed_intervals,flexibility_unknown_intervals,failed_pct,avg_shortfall_mw
        5,4,2,1,80,25
