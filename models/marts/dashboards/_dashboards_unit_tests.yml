unit_tests:
  - name: a_day_counts_what_is_known_and_no_more
    model: rpt_dashboard_days
    given:
      - input: ref('int_interval_outcomes')
        format: csv
        rows: |
          baa,trade_date,run,direction,is_failed,is_undetermined,is_reported,shortfall_low_mw,shortfall_high_mw,caveat_flags,is_likely_failed
          A,2025-06-01,T-40,up,true,false,true,10,10,0,true
          A,2025-06-01,T-40,up,true,false,false,4,304,4,true
          A,2025-06-01,T-55,up,true,false,false,900,900,0,true
          A,2025-06-01,T-40,down,false,false,false,0,0,0,false
          A,2025-06-01,T-40,down,,true,false,0,50,0,true
          A,2025-06-02,T-40,up,,true,false,0,50,0,false
          A,2025-06-02,T-40,down,,false,false,,,0,
      - input: ref('fct_limited_days')
        format: csv
        rows: |
          baa,trade_date,direction,status,limited_intervals,is_complete
          A,2025-06-01,up,limited,1,true
          A,2025-06-02,down,not_downloaded,,false
          B,2025-06-01,up,no_limit,0,true
          B,2025-06-02,up,not_known,,false
      # Days of two 15-minute intervals.
      - input: ref('dim_intervals')
        format: sql
        rows: select unnest([date '2025-06-01', date '2025-06-02']) as trade_date from range(6)
      - input: ref('dim_balancing_areas')
        rows: [{baa: A, name: Alpha}, {baa: B, name: Beta}]
      - input: ref('stg_build')
        rows: [{is_synthetic: false}]
    expect:
      format: csv
      rows: |
        area_name,trade_date,direction,evaluated_intervals,failed_intervals,failed_high_intervals,likely_failed_intervals,undetermined_intervals,reported_intervals,max_shortfall_mw,max_shortfall_low_mw,max_shortfall_high_mw,completeness_pct,is_complete,caveat,caveat_pct,limited_intervals
        Alpha,2025-06-01,up,2,2,2,2,0,1,,10,304,100,true,thin sample,50,1
        Alpha,2025-06-01,down,1,0,1,1,1,0,,0,50,50,false,,0,
        Alpha,2025-06-02,up,0,,2,0,1,0,,0,50,0,false,,,
        Beta,2025-06-01,up,0,,2,,,,,,,0,false,,,0

  - name: assistance_is_free_only_where_no_failure_is_certain
    model: rpt_dashboard_assistance
    given:
      - input: ref('rpt_assistance_energy')
        format: csv
        rows: |
          baa,period_type,period_start,evaluated_intervals,unevaluated_intervals,failed_intervals,is_complete,cost_usd,cost_low_usd,cost_high_usd
          A,month,2025-04-01,96,0,0,true,,,
          A,month,2025-05-01,24,72,0,false,,,
          A,month,2025-06-01,96,0,2,true,,0,500
          A,quarter,2025-04-01,216,72,2,false,,0,500
      - input: ref('dim_balancing_areas')
        rows: [{baa: A, name: Alpha}]
      - input: ref('stg_build')
        rows: [{is_synthetic: false}]
    expect:
      format: csv
      rows: |
        month_start,completeness_pct,cost_usd,cost_low_usd,cost_high_usd
        2025-04-01,100,0,0,0
        2025-05-01,25,,,
        2025-06-01,100,,0,500
