unit_tests:
  - name: coverage_divides_by_each_horizons_observations
    model: rpt_uncertainty_coverage
    given:
      - input: ref('int_coverage_sums')
        format: csv
        rows: |
          baa,method,run,month_start,clock_hour,intervals,requirement_mw,exceeded_intervals,exceeded_errors,outside_errors,distance_mw,pinball_mw,exceedance_mw,within_distance_mw
          A,mosaic,FMM,2025-04-01,13,40,4000,4,6,12,3200,200,100,9720
          A,reported,T-40,2025-04-01,13,10,1000,4,6,12,3000,200,120,1800
          A,reported,T-40,2025-05-01,13,30,7000,0,0,0,9000,400,0,9000
      - input: ref('int_periods')
        rows:
          - {trade_date: 2025-04-01, period_type: quarter, period_start: 2025-04-01}
          - {trade_date: 2025-05-01, period_type: quarter, period_start: 2025-04-01}
      - input: ref('int_forecast_periods')
        format: csv
        rows: |
          baa,period_type,period_start,calendar_intervals,advisory_flags,test_flags,sample_flags
          A,quarter,2025-04-01,40,1,0,5
    expect:
      format: csv
      rows: |
        horizon,breakdown,observations,coverage_pct,interval_coverage_pct,two_sided_coverage_pct,avg_requirement_mw,closeness_mw,covered_distance_mw,exceedance_pct,avg_exceedance_mw,pinball_loss_mw,is_complete,caveat
        advisory,hour,40,90,90,90,100,80,90,10,25,5,true,proxy errors; thin sample
        test,hour,120,95,90,90,200,100,100,5,20,5,true,

  - name: hourly_means_weigh_each_day_type_by_its_intervals
    model: rpt_uncertainty_by_hour
    given:
      - input: ref('int_hourly_requirements')
        format: csv
        rows: |
          month_start,day_type,histogram_intervals,calibrated_intervals,mosaic_intervals,mosaic_sum_mw,mosaic_min_mw,mosaic_max_mw,histogram_threshold_intervals,histogram_threshold_sum_mw,seasonal_threshold_intervals
          2025-04-01,weekday,0,0,3,300,80,130,3,450,0
          2025-04-01,weekend,0,0,1,60,60,60,1,70,0
      - input: ref('int_periods')
        rows: [{trade_date: 2025-04-01, period_type: month, period_start: 2025-04-01}]
      - {input: "ref('int_forecast_periods')", rows: []}
    expect:
      format: csv
      rows: |
        day_type,avg_mosaic_mw,min_mosaic_mw,max_mosaic_mw,avg_calibrated_mw,avg_histogram_threshold_mw,avg_seasonal_threshold_mw
        weekday,100,80,130,,150,
        weekend,60,60,60,,70,
        all,90,60,130,,130,

  - name: caps_are_shares_of_the_intervals_with_a_mosaic_value
    model: rpt_uncertainty_caps
    given:
      - input: ref('int_hourly_requirements')
        format: csv
        rows: |
          baa,month_start,mosaic_intervals,set_by_histogram_threshold,set_by_seasonal_threshold,set_by_floor
          A,2025-04-01,150,10,4,0
          A,2025-04-01,50,2,0,1
          B,2025-04-01,0,0,0,0
      - input: ref('int_periods')
        rows: [{trade_date: 2025-04-01, period_type: month, period_start: 2025-04-01}]
      - {input: "ref('int_forecast_periods')", rows: []}
    expect:
      format: csv
      rows: |
        baa,intervals,set_by_histogram_threshold_pct,set_by_seasonal_threshold_pct,set_by_floor_pct,capped_pct
        A,200,6,2,0.5,8

  - name: error_distribution_takes_every_five_minute_error
    model: rpt_error_distribution
    given:
      - input: ref('int_run_errors')
        format: csv
        rows: |
          run,trade_date,clock_hour,interval_number,error_1_mw,error_2_mw,error_3_mw
          T-40,2025-04-01,13,4,-30,0,60
          T-40,2025-04-01,14,4,10,20,30
          T-75,2025-04-01,14,4,10,20,30
      - input: ref('dim_trade_dates')
        rows: [{trade_date: 2025-04-01, day_type: weekday}]
      - input: ref('int_periods')
        rows: [{trade_date: 2025-04-01, period_type: month, period_start: 2025-04-01}]
      - {input: "ref('int_forecast_periods')", rows: []}
    expect:
      format: csv
      rows: |
        run,breakdown,day_type,clock_hour,observations,avg_error_mw,avg_absolute_error_mw,min_error_mw,p25_error_mw,p50_error_mw,max_error_mw
        T-40,interval,,,6,15,25,-30,2.5,15,60
        T-40,time_of_day,weekday,13,3,10,30,-30,-15,0,60
        T-40,time_of_day,weekday,14,3,20,20,10,15,20,30
        T-75,interval,,,3,20,20,10,15,20,30

  - name: profile_shares_are_of_the_sum_of_the_three_peaks
    model: rpt_area_profiles
    given:
      - {input: "ref('int_balancing_areas')", rows: []}
      - input: ref('fct_forecasts')
        format: csv
        rows: |
          baa,run,trade_date,load_mw,wind_mw,solar_mw
          A,RTD,2025-04-01,850,0,0
          A,RTD,2025-04-02,650,50,0
          A,RTD,2025-04-03,600,40,100
          A,T-75,2025-04-01,999,999,999
    expect:
      format: csv
      rows: |
        first_wind_date,first_solar_date,avg_load_mw,max_load_mw,load_pct,wind_pct,solar_pct
        2025-04-02,2025-04-03,700,850,85,5,10
