unit_tests:
  - name: run_errors_are_rtd_less_the_runs_own_net_load
    model: int_run_errors
    given:
      - input: ref('int_run_forecasts')
        format: csv
        rows: |
          baa,interval_start,run,load_mw,solar_mw,wind_mw
          A,2025-04-01 19:00:00+00,FMM,1000,200,100
          A,2025-04-01 19:00:00+00,T-55,1050,200,100
          A,2025-04-01 19:00:00+00,T-75,1050,,100
          A,2025-04-01 19:15:00+00,FMM,1000,200,100
      - input: ref('int_rtd_intervals')
        format: csv
        rows: |
          baa,interval_start,net_load_1_mw,net_load_2_mw,net_load_3_mw
          A,2025-04-01 19:00:00+00,690,700,730
          A,2025-04-01 19:15:00+00,690,,730
    expect:
      format: csv
      rows: |
        run,error_1_mw,error_2_mw,error_3_mw
        FMM,-10,0,30
        T-55,-60,-50,-20

  - name: coverage_sums_score_the_worst_error_or_all_three
    description: >
      Errors of 130, 20 and -60 against 100 up and 40 down, at a quantile of 0.75. Upward on the
      tests' horizon, the loss is 0.75 x 30 + 0.25 x (80 + 160). Only the 20 is within both. The
      calibrated value is exceeded by under 0.001 MW, and the reported one lacks a direction.
    model: int_coverage_sums
    given:
      - input: ref('int_run_errors')
        format: csv
        rows: |
          baa,interval_start,run,trade_date,clock_hour,interval_number,error_1_mw,error_2_mw,error_3_mw
          A,2025-04-01 19:00:00+00,FMM,2025-04-01,13,1,130,20,-60
          A,2025-04-01 19:00:00+00,T-40,2025-04-01,13,1,130,20,-60
          B,2025-04-01 19:00:00+00,FMM,2025-04-01,13,1,10.000244140625,0,0
      - input: ref('fct_uncertainty')
        format: csv
        rows: |
          baa,interval_start,run,direction,mosaic_mw,calibrated_mw,reported_mw
          A,2025-04-01 19:00:00+00,FMM,up,100,,
          A,2025-04-01 19:00:00+00,FMM,down,40,,
          A,2025-04-01 19:00:00+00,T-40,up,100,,90
          A,2025-04-01 19:00:00+00,T-40,down,40,,
          A,2025-04-01 19:15:00+00,T-40,up,500,,
          A,2025-04-01 19:15:00+00,T-40,down,500,,
          B,2025-04-01 19:00:00+00,FMM,up,,10,
          B,2025-04-01 19:00:00+00,FMM,down,,8,
      - input: ref('dim_trade_dates')
        rows: [{trade_date: 2025-04-01, month_start: 2025-04-01, day_type: weekday, confidence_pct: 50}]
    expect:
      format: csv
      rows: |
        run,method,direction,clock_hour,interval_number,intervals,requirement_mw,exceeded_intervals,exceeded_errors,outside_errors,distance_mw,pinball_mw,exceedance_mw,within_distance_mw
        FMM,mosaic,up,13,,1,100,1,1,2,30,22.5,30,80
        FMM,mosaic,up,,1,1,100,1,1,2,30,22.5,30,80
        FMM,mosaic,down,13,,1,40,1,1,2,20,15,20,60
        FMM,mosaic,down,,1,1,40,1,1,2,20,15,20,60
        T-40,mosaic,up,13,,1,100,1,1,2,270,82.5,30,80
        T-40,mosaic,up,,1,1,100,1,1,2,270,82.5,30,80
        T-40,mosaic,down,13,,1,40,1,1,2,250,72.5,20,60
        T-40,mosaic,down,,1,1,40,1,1,2,250,72.5,20,60
        FMM,calibrated,up,13,,1,10,0,0,0,0.000244140625,0.00018310546875,0,19.999755859375
        FMM,calibrated,up,,1,1,10,0,0,0,0.000244140625,0.00018310546875,0,19.999755859375
        FMM,calibrated,down,13,,1,8,0,0,0,8,2,0,34.000244140625
        FMM,calibrated,down,,1,1,8,0,0,0,8,2,0,34.000244140625

  - name: hourly_requirements_take_the_repeated_hour_with_hour_two
    model: int_hourly_requirements
    given:
      - input: ref('fct_uncertainty')
        format: csv
        rows: |
          baa,run,direction,trade_date,hour_ending,mosaic_mw,capped_by
          A,T-40,up,2024-11-03,2,100,histogram_threshold
          A,T-40,up,2024-11-03,25,0.5,floor
          A,T-40,up,2024-11-03,25,,
          A,T-40,up,2024-11-09,2,90,seasonal_threshold
      - input: ref('fct_uncertainty_fits')
        format: csv
        rows: |
          baa,direction,trade_date,clock_hour,histogram_threshold_mw,seasonal_threshold_mw
          A,up,2024-11-03,2,100,
          A,up,2024-11-09,2,130,90
      - input: ref('dim_trade_dates')
        rows:
          - {trade_date: 2024-11-03, month_start: 2024-11-01, day_type: weekend}
          - {trade_date: 2024-11-09, month_start: 2024-11-01, day_type: weekend}
    expect:
      rows:
        - clock_hour: 2
          mosaic_intervals: 3
          mosaic_sum_mw: 190.5
          mosaic_min_mw: 0.5
          mosaic_max_mw: 100
          histogram_threshold_intervals: 3
          histogram_threshold_sum_mw: 330
          seasonal_threshold_intervals: 1
          seasonal_threshold_sum_mw: 90
          set_by_histogram_threshold: 1
          set_by_seasonal_threshold: 1
          set_by_floor: 1
