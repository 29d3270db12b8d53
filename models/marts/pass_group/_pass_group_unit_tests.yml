unit_tests:
  - name: each_interval_takes_its_groups_from_its_runs
    model: int_pass_groups
    description: >
      In interval 1 the regression follows T-75, where B failed, and the forecasts T-55, where B's
      failure is invalid. In interval 2 B has no capacity verdict at T-55; at T-40 it has none
      either, but failed the other test. In interval 3 B has no rows, and the next day none at all.
    given:
      - input: ref('fct_test_results')
        format: csv
        rows: |
          baa,interval_start,trade_date,run,direction,is_failed,is_invalid
          A,2025-06-02 20:00:00+00,2025-06-02,T-75,up,false,false
          A,2025-06-02 20:00:00+00,2025-06-02,T-75,up,false,false
          B,2025-06-02 20:00:00+00,2025-06-02,T-75,up,false,false
          B,2025-06-02 20:00:00+00,2025-06-02,T-75,up,true,false
          A,2025-06-02 20:00:00+00,2025-06-02,T-55,up,false,false
          A,2025-06-02 20:00:00+00,2025-06-02,T-55,up,false,false
          B,2025-06-02 20:00:00+00,2025-06-02,T-55,up,false,false
          B,2025-06-02 20:00:00+00,2025-06-02,T-55,up,true,true
          A,2025-06-02 20:15:00+00,2025-06-02,T-55,up,false,false
          A,2025-06-02 20:15:00+00,2025-06-02,T-55,up,false,false
          B,2025-06-02 20:15:00+00,2025-06-02,T-55,up,,false
          B,2025-06-02 20:15:00+00,2025-06-02,T-55,up,false,false
          A,2025-06-02 20:15:00+00,2025-06-02,T-40,up,false,false
          A,2025-06-02 20:15:00+00,2025-06-02,T-40,up,false,false
          B,2025-06-02 20:15:00+00,2025-06-02,T-40,up,,false
          B,2025-06-02 20:15:00+00,2025-06-02,T-40,up,true,false
          A,2025-06-02 20:30:00+00,2025-06-02,T-40,up,false,false
          A,2025-06-02 20:30:00+00,2025-06-02,T-40,up,false,false
          A,2025-06-03 20:30:00+00,2025-06-03,T-40,up,false,false
          A,2025-06-03 20:30:00+00,2025-06-03,T-40,up,false,false
      - input: ref('dim_intervals')
        format: csv
        rows: |
          interval_start,fmm_interval_number
          2025-06-02 20:00:00+00,1
          2025-06-02 20:15:00+00,2
          2025-06-02 20:30:00+00,3
          2025-06-03 20:30:00+00,3
      - input: ref('pass_group_runs')
        format: csv
        rows: |
          interval_number,regression_run,forecast_run
          1,T-75,T-55
          2,T-55,T-40
          3,T-40,T-40
      - input: ref('int_members')
        format: csv
        rows: |
          baa,trade_date
          A,2025-06-02
          B,2025-06-02
          A,2025-06-03
          B,2025-06-03
    expect:
      format: csv
      rows: |
        interval_number,tested_areas,regression_group,forecast_group
        1,2,A,"A,B"
        2,2,,A
        3,2,,
        3,1,,

  - name: one_groups_regression_at_anothers_forecasts
    model: fct_pass_group
    description: >
      A's curve is a quarter of load, and that of A and B an eighth. At 20:30 the pair's threshold
      of 300 caps both values. At 20:45 a group is unknown, and at 21:00 B has no forecast. At 22:00
      there is only the posted value.
    given:
      - input: ref('int_pass_groups')
        format: csv
        rows: |
          interval_start,direction,trade_date,clock_hour,regression_group,forecast_group,hour_ending,interval_number
          2025-06-02 20:00:00+00,up,2025-06-02,14,A,"A,B",14,1
          2025-06-02 20:15:00+00,up,2025-06-02,14,"A,B",A,14,1
          2025-06-02 20:30:00+00,up,2025-06-02,14,A,"A,B",14,1
          2025-06-02 20:45:00+00,up,2025-06-02,14,,A,14,1
          2025-06-02 21:00:00+00,up,2025-06-02,14,"A,B","A,B",14,1
      - input: ref('int_run_forecasts')
        format: csv
        rows: |
          baa,interval_start,run,load_mw,solar_mw,wind_mw
          A,2025-06-02 20:00:00+00,FMM,400,0,0
          B,2025-06-02 20:00:00+00,FMM,400,0,0
          A,2025-06-02 20:15:00+00,FMM,400,0,0
          B,2025-06-02 20:15:00+00,FMM,400,0,0
          A,2025-06-02 20:30:00+00,FMM,2000,0,0
          B,2025-06-02 20:30:00+00,FMM,2000,0,0
          A,2025-06-02 20:45:00+00,FMM,400,0,0
          A,2025-06-02 21:00:00+00,FMM,400,0,0
      - input: ref('pass_group_fits')
        format: csv
        rows: |
          members,trade_date,clock_hour,direction,histogram_threshold_mw,seasonal_threshold_mw,net_load_histogram_mw,load_histogram_mw,solar_histogram_mw,wind_histogram_mw,load_intercept_mw,load_linear,load_quadratic_per_mw,solar_intercept_mw,solar_linear,solar_quadratic_per_mw,wind_intercept_mw,wind_linear,wind_quadratic_per_mw,mosaic_intercept_mw,mosaic_linear,mosaic_quadratic_per_mw
          A,2025-06-02,14,up,150,,0,0,0,0,0,1,0,0,0,0,0,0,0,0,0.25,0
          "A,B",2025-06-02,14,up,300,,0,0,0,0,0,1,0,0,0,0,0,0,0,0,0.125,0
      - input: ref('fct_uncertainty_fits')
        format: csv
        rows: |
          baa,trade_date,clock_hour,direction,histogram_threshold_mw
          WEIM,2025-06-02,14,up,600
      - input: ref('dim_trade_dates')
        format: csv
        rows: |
          trade_date,uncertainty_method,uncertainty_floor_mw
          2025-06-02,mosaic,0.1
      - input: ref('stg_reported_pass_group')
        format: csv
        rows: |
          interval_start,direction,trade_date,hour_ending,interval_number,uncertainty_mw
          2025-06-02 20:00:00+00,up,2025-06-02,14,1,210
          2025-06-02 22:00:00+00,up,2025-06-02,16,1,190
    expect:
      format: csv
      rows: |
        interval_start,load_mw,uncertainty_mw,consistent_uncertainty_mw,impact,capped_by,reported_mw,null_reason
        2025-06-02 20:00:00+00,800,200,100,increased,,210,
        2025-06-02 20:15:00+00,400,50,100,decreased,,,
        2025-06-02 20:30:00+00,4000,300,300,no_impact,histogram_threshold,,
        2025-06-02 20:45:00+00,400,,100,,,,A member has no verdict in a run that sets the group.
        2025-06-02 21:00:00+00,,,,,,,A member has no advisory forecast.
        2025-06-02 22:00:00+00,,,,,,190,A member has no verdict in a run that sets the group.

  - name: pass_group_under_the_footprints_thresholds
    model: fct_pass_group
    description: >
      The same, with the footprint's threshold of 600 in place of the group's.
    overrides:
      vars: {pass_group_thresholds: footprint}
    given:
      - input: ref('int_pass_groups')
        format: csv
        rows: |
          interval_start,direction,trade_date,clock_hour,regression_group,forecast_group
          2025-06-02 20:00:00+00,up,2025-06-02,14,A,"A,B"
          2025-06-02 20:15:00+00,up,2025-06-02,14,"A,B",A
          2025-06-02 20:30:00+00,up,2025-06-02,14,A,"A,B"
          2025-06-02 20:45:00+00,up,2025-06-02,14,,A
          2025-06-02 21:00:00+00,up,2025-06-02,14,"A,B","A,B"
      - input: ref('int_run_forecasts')
        format: csv
        rows: |
          baa,interval_start,run,load_mw,solar_mw,wind_mw
          A,2025-06-02 20:00:00+00,FMM,400,0,0
          B,2025-06-02 20:00:00+00,FMM,400,0,0
          A,2025-06-02 20:15:00+00,FMM,400,0,0
          B,2025-06-02 20:15:00+00,FMM,400,0,0
          A,2025-06-02 20:30:00+00,FMM,2000,0,0
          B,2025-06-02 20:30:00+00,FMM,2000,0,0
          A,2025-06-02 20:45:00+00,FMM,400,0,0
          A,2025-06-02 21:00:00+00,FMM,400,0,0
      - input: ref('pass_group_fits')
        format: csv
        rows: |
          members,trade_date,clock_hour,direction,histogram_threshold_mw,seasonal_threshold_mw,net_load_histogram_mw,load_histogram_mw,solar_histogram_mw,wind_histogram_mw,load_intercept_mw,load_linear,load_quadratic_per_mw,solar_intercept_mw,solar_linear,solar_quadratic_per_mw,wind_intercept_mw,wind_linear,wind_quadratic_per_mw,mosaic_intercept_mw,mosaic_linear,mosaic_quadratic_per_mw
          A,2025-06-02,14,up,150,,0,0,0,0,0,1,0,0,0,0,0,0,0,0,0.25,0
          "A,B",2025-06-02,14,up,300,,0,0,0,0,0,1,0,0,0,0,0,0,0,0,0.125,0
      - input: ref('fct_uncertainty_fits')
        format: csv
        rows: |
          baa,trade_date,clock_hour,direction,histogram_threshold_mw
          WEIM,2025-06-02,14,up,600
      - input: ref('dim_trade_dates')
        format: csv
        rows: |
          trade_date,uncertainty_method,uncertainty_floor_mw
          2025-06-02,mosaic,0.1
      - {input: "ref('stg_reported_pass_group')", rows: []}
    expect:
      format: csv
      rows: |
        interval_start,uncertainty_mw,consistent_uncertainty_mw
        2025-06-02 20:00:00+00,200,100
        2025-06-02 20:15:00+00,50,100
        2025-06-02 20:30:00+00,600,500
        2025-06-02 20:45:00+00,,100
        2025-06-02 21:00:00+00,,

  - name: pass_group_summary
    model: rpt_pass_group
    description: >
      Upward, four of five known intervals differ. Downward only the fifth does, so every one
      differs in some direction. The next day has no advisory run, and is left out.
    given:
      - input: ref('fct_pass_group')
        format: csv
        rows: |
          interval_start,interval_number,direction,trade_date,is_consistent,impact,change_mw
          2025-06-02 20:00:00+00,1,up,2025-06-02,false,increased,10
          2025-06-02 20:15:00+00,2,up,2025-06-02,false,increased,30
          2025-06-02 20:30:00+00,3,up,2025-06-02,false,decreased,-50
          2025-06-02 20:45:00+00,4,up,2025-06-02,false,no_impact,0
          2025-06-02 21:00:00+00,1,up,2025-06-02,true,,0
          2025-06-02 21:15:00+00,2,up,2025-06-02,,,
          2025-06-02 21:00:00+00,1,down,2025-06-02,false,,
          2025-06-02 21:15:00+00,2,down,2025-06-02,true,,0
          2025-06-03 20:30:00+00,3,up,2025-06-03,true,,0
      - input: ref('int_periods')
        format: csv
        rows: |
          trade_date,period_type,period_start
          2025-06-02,month,2025-06-01
          2025-06-03,month,2025-06-01
      - {input: "ref('int_expected_intervals')", rows: []}
    expect:
      format: csv
      rows: |
        direction,known_intervals,inconsistent_pct,either_direction_inconsistent_pct,increased_pct,decreased_pct,no_impact_pct,avg_increase_mw,max_increase_mw,avg_decrease_mw
        up,5,80,100,50,25,25,20,30,50
        down,2,50,100,,,,,,

  - name: a_groups_own_sample_is_judged_where_the_footprint_has_no_fit
    model: fct_pass_group
    given:
      - input: ref('int_pass_groups')
        format: csv
        rows: |
          trade_date,clock_hour,direction,regression_group,forecast_group
          2025-06-02,14,up,A,A
          2025-06-02,14,down,A,"A,B"
      - input: ref('pass_group_fits')
        format: csv
        rows: |
          members,trade_date,clock_hour,direction,sample_intervals,window_intervals
          A,2025-06-02,14,up,700,720
          A,2025-06-02,14,down,700,720
          "A,B",2025-06-02,14,down,100,720
      - input: ref('dim_trade_dates')
        rows: [{trade_date: 2025-06-02, whole_sample_pct: 90, thin_sample_pct: 75}]
      - {input: "ref('int_run_forecasts')", rows: []}
      - {input: "ref('fct_uncertainty_fits')", rows: []}
      - {input: "ref('stg_reported_pass_group')", rows: []}
    expect:
      format: csv
      rows: |
        direction,caveat
        up,
        down,thin sample
