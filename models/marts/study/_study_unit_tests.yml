unit_tests:
  - name: ensemble_quantiles_become_errors
    model: int_study_forecasts
    description: >
      A supplies solar only, and T-40 takes the ensemble of T-55. B supplies none.
    given:
      - input: ref('int_run_forecasts')
        format: csv
        rows: |
          baa,interval_start,run,solar_mw
          A,2025-06-02 20:00:00+00,T-40,200
          A,2025-06-02 20:00:00+00,T-55,200
          A,2025-06-02 20:00:00+00,FMM,210
          B,2025-06-02 20:00:00+00,FMM,50
      - input: ref('stg_ensemble_quantiles')
        format: csv
        rows: |
          baa,interval_start,run,solar_low_mw,solar_high_mw
          A,2025-06-02 20:00:00+00,T-55,120,250
    expect:
      format: csv
      rows: |
        baa,run,solar_ensemble_min_mw,solar_ensemble_max_mw,has_solar_ensemble,has_wind_ensemble
        A,T-40,-80,50,true,false
        A,FMM,,,true,false
        B,FMM,,,false,false

  - name: variants_at_the_same_forecasts
    model: int_study_uncertainty
    description: >
      The mosaic gives 270, of which the solar curve is -64, under a threshold of 250. The
      ensemble's solar is -100 instead, so its variable is 306 and its line 10 + 153. The histogram's
      own cap of 280 is a threshold too. A calibrated variant passes through.
    given:
      - input: ref('int_study_forecasts')
        format: csv
        rows: |
          baa,interval_start,run,trade_date,clock_hour,load_mw,solar_mw,wind_mw,has_load_ensemble,has_solar_ensemble,has_wind_ensemble,solar_ensemble_min_mw,solar_ensemble_max_mw
          A,2025-06-02 20:00:00+00,FMM,2025-06-02,14,2000,256,256,false,true,false,-100,70
      - input: ref('study_fits')
        format: csv
        rows: |
          variant,model,has_thresholds,baa,trade_date,clock_hour,direction,sample_intervals,window_intervals,histogram_cap_mw,histogram_threshold_mw,ensemble_intercept_mw,ensemble_linear,ensemble_quadratic_per_mw,net_load_histogram_mw,load_histogram_mw,solar_histogram_mw,wind_histogram_mw,load_intercept_mw,load_linear,load_quadratic_per_mw,solar_intercept_mw,solar_linear,solar_quadratic_per_mw,wind_intercept_mw,wind_linear,wind_quadratic_per_mw,mosaic_intercept_mw,mosaic_linear,mosaic_quadratic_per_mw
          capped,mosaic,true,A,2025-06-02,14,up,720,720,280,250,,,,300,200,-100,-50,100,0.0625,0,0,-0.5,0.0009765625,-17,-0.25,0,10,0.5,0.0009765625
          free,mosaic,false,A,2025-06-02,14,up,600,720,280,250,,,,300,200,-100,-50,100,0.0625,0,0,-0.5,0.0009765625,-17,-0.25,0,10,0.5,0.0009765625
          ensemble,ensemble,true,A,2025-06-02,14,up,720,720,280,250,10,0.5,0,300,200,-100,-50,100,0.0625,0,0,-0.5,0.0009765625,-17,-0.25,0,10,0.5,0.0009765625
      - input: ref('study_calibrated')
        format: csv
        rows: |
          variant,baa,trade_date,clock_hour,calibrated_up_mw,calibrated_down_mw
          ours,A,2025-06-02,14,210,190
      - input: ref('fct_uncertainty_fits')
        format: csv
        rows: |
          baa,trade_date,clock_hour,direction,caveat_flags
          A,2025-06-02,14,up,0
          A,2025-06-02,14,down,1
      - input: ref('dim_trade_dates')
        format: csv
        rows: |
          trade_date,uncertainty_floor_mw,whole_sample_pct,thin_sample_pct
          2025-06-02,0.1,90,75
    expect:
      format: csv
      rows: |
        variant,method,direction,uncertainty_mw,caveat_flags
        capped,histogram,up,280,0
        capped,regression,up,250,0
        free,histogram,up,300,8
        free,regression,up,270,8
        ensemble,histogram,up,280,0
        ensemble,regression,up,163,0
        ours,calibrated,up,210,0
        ours,calibrated,down,190,1

  - name: study_scores
    model: rpt_study
    description: >
      At 50% confidence the quantile is 0.75. A's 100 MW meets errors of 60 and 120, which lose 10
      and 15. B's 40 MW meets one of 20, which loses 5. The average leaves out the footprint.
    given:
      - input: ref('int_study_uncertainty')
        format: csv
        rows: |
          variant,is_studied,baa,interval_start,run,direction,trade_date,method,confidence_pct,uncertainty_mw
          v,true,A,2025-06-02 20:00:00+00,FMM,down,2025-06-02,regression,50,100
          v,true,A,2025-06-02 20:15:00+00,FMM,down,2025-06-02,regression,50,100
          v,true,A,2025-06-02 20:15:00+00,T-40,down,2025-06-02,regression,50,900
          v,true,B,2025-06-02 20:00:00+00,FMM,down,2025-06-02,regression,50,40
          v,false,C,2025-06-02 20:00:00+00,FMM,down,2025-06-02,regression,50,40
          v,true,WEIM,2025-06-02 20:00:00+00,FMM,down,2025-06-02,regression,50,180
      - input: ref('fct_forecast_errors')
        format: csv
        rows: |
          baa,interval_start,net_load_error_max_mw,net_load_error_min_mw,caveat_flags
          A,2025-06-02 20:00:00+00,0,-60,1
          A,2025-06-02 20:15:00+00,0,-120,0
          B,2025-06-02 20:00:00+00,0,-20,0
          C,2025-06-02 20:00:00+00,0,0,0
          WEIM,2025-06-02 20:00:00+00,0,-80,0
      - &fits
        input: ref('study_fits')
        format: csv
        rows: |
          variant,settings,trade_date
          v,{},2025-06-02
      - &calibrated {input: ref('study_calibrated'), rows: []}
      - &calendar
        input: ref('int_sample_calendar')
        format: csv
        rows: |
          trade_date,day_hours
          2025-06-02,24
    expect:
      format: csv
      rows: |
        baa,period_type,intervals,target_pct,coverage_pct,avg_requirement_mw,closeness_mw,exceedance_mw,pinball_loss_mw,is_complete,caveat_intervals,caveat
        A,month,2,75,50,100,30,20,12.5,false,1,proxy errors
        B,month,1,75,100,40,20,,5,false,0,
        WEIM,month,1,75,100,180,100,,25,false,0,
        ALL,month,3,75,75,70,25,20,8.75,false,1,proxy errors
        A,study,2,75,50,100,30,20,12.5,false,1,proxy errors
        B,study,1,75,100,40,20,,5,false,0,
        WEIM,study,1,75,100,180,100,,25,false,0,
        ALL,study,3,75,75,70,25,20,8.75,false,1,proxy errors

  - name: failures_that_a_variant_changes
    model: rpt_study_failures
    description: >
      Upward, the variant's ratio is 500 / 1,000, for X is no member. A needs 100 + 400 - 200 = 300
      and has 290, so it fails. B needs 100 + 200 - 100 = 200 and has 199, within the tolerance, so
      it passes. C's benefit was reported at a ratio of 0.75, which is held: it needs
      100 + 200 - 50 and has 260. D's failure is invalid. X's credit is unknown, and its uncertainty
      rises, so it could gain a failure but not lose one.
      Downward, D has no value, so the benefit is unknown. A needed 50 to 350 with a credit of 50,
      and needs 50 to 450: its 400 passed and is undetermined. B's credit is unknown too, and its
      ties carry 150, so it needed 250 to 400 and needs 50 to 200: its 210 failed and passes. C's
      200 is undetermined both times.
    given:
      - input: ref('int_study_uncertainty')
        format: csv
        rows: |
          variant,is_studied,baa,interval_start,run,direction,trade_date,method,uncertainty_mw,caveat_flags
          v,true,A,2025-06-02 20:00:00+00,T-40,up,2025-06-02,regression,400,0
          v,true,B,2025-06-02 20:00:00+00,T-40,up,2025-06-02,regression,200,0
          v,true,C,2025-06-02 20:00:00+00,T-40,up,2025-06-02,regression,200,0
          v,true,D,2025-06-02 20:00:00+00,T-40,up,2025-06-02,regression,200,4
          v,true,X,2025-06-02 20:00:00+00,T-40,up,2025-06-02,regression,900,1
          v,true,WEIM,2025-06-02 20:00:00+00,T-40,up,2025-06-02,regression,500,0
          v,true,A,2025-06-02 20:00:00+00,T-40,down,2025-06-02,regression,400,0
          v,true,B,2025-06-02 20:00:00+00,T-40,down,2025-06-02,regression,100,0
          v,true,C,2025-06-02 20:00:00+00,T-40,down,2025-06-02,regression,400,0
          v,true,X,2025-06-02 20:00:00+00,T-40,down,2025-06-02,regression,900,0
          v,true,WEIM,2025-06-02 20:00:00+00,T-40,down,2025-06-02,regression,500,0
      - input: ref('int_footprint_sizes')
        format: csv
        rows: |
          interval_start,areas
          2025-06-02 20:00:00+00,4
      - input: ref('int_members')
        format: csv
        rows: |
          baa,trade_date
          A,2025-06-02
          B,2025-06-02
          C,2025-06-02
          D,2025-06-02
      - input: ref('fct_flexibility_tests')
        format: csv
        rows: |
          baa,interval_start,run,direction,credit_mw,transfer_capability_mw,uncertainty_mw,diversity_benefit_mw,requirement_low_mw,requirement_high_mw,capability_mw,shortfall_high_mw,is_failed,caveat_flags,tolerance_mw
          A,2025-06-02 20:00:00+00,T-40,up,0,999,300,120,280,280,290,0,false,0,3
          B,2025-06-02 20:00:00+00,T-40,up,0,999,300,120,280,280,199,81,true,0,3
          C,2025-06-02 20:00:00+00,T-40,up,0,999,200,50,250,250,260,0,false,0,2
          D,2025-06-02 20:00:00+00,T-40,up,0,999,300,120,280,280,0,280,true,0,3
          X,2025-06-02 20:00:00+00,T-40,up,,999,300,75,-599,325,200,125,,0,3
          A,2025-06-02 20:00:00+00,T-40,down,50,500,300,,50,350,400,0,false,0,3
          B,2025-06-02 20:00:00+00,T-40,down,,150,300,,250,400,210,190,true,64,3
          C,2025-06-02 20:00:00+00,T-40,down,50,500,300,,50,350,200,150,,0,3
      - input: ref('fct_uncertainty')
        format: csv
        rows: |
          baa,interval_start,run,direction,diversity_areas
          A,2025-06-02 20:00:00+00,T-40,up,4
          B,2025-06-02 20:00:00+00,T-40,up,4
          C,2025-06-02 20:00:00+00,T-40,up,
          D,2025-06-02 20:00:00+00,T-40,up,4
          X,2025-06-02 20:00:00+00,T-40,up,
          A,2025-06-02 20:00:00+00,T-40,down,
          B,2025-06-02 20:00:00+00,T-40,down,
          C,2025-06-02 20:00:00+00,T-40,down,
      - input: ref('int_diversity_ratios')
        format: csv
        rows: |
          interval_start,run,direction,is_footprint_reported
          2025-06-02 20:00:00+00,T-40,up,false
      - input: ref('fct_test_results')
        format: csv
        rows: |
          baa,interval_start,run,direction,test,is_invalid
          D,2025-06-02 20:00:00+00,T-40,up,flexibility,true
      - *fits
      - *calibrated
      - *calendar
      - input: ref('dim_trade_dates')
        format: csv
        rows: |
          trade_date,flexibility_tolerance_pct,flexibility_tolerance_mw
          2025-06-02,1,1
    expect:
      format: csv
      rows: |
        baa,direction,period_type,tested_intervals,held_ratio_intervals,baseline_failures,added_failures,removed_failures,undetermined_intervals,max_added_failures,max_removed_failures,caveat_intervals,caveat
        A,up,month,1,0,0,1,0,0,1,0,1,thin sample
        B,up,month,1,0,1,0,1,0,0,1,1,thin sample
        C,up,month,1,1,0,0,0,0,0,0,0,
        A,down,month,0,0,0,0,0,1,1,0,0,
        B,down,month,1,0,1,0,1,0,0,1,1,undersupply taken as zero
        C,down,month,0,0,0,0,0,1,1,1,0,
        A,up,study,1,0,0,1,0,0,1,0,1,thin sample
        B,up,study,1,0,1,0,1,0,0,1,1,thin sample
        C,up,study,1,1,0,0,0,0,0,0,0,
        A,down,study,0,0,0,0,0,1,1,0,0,
        B,down,study,1,0,1,0,1,0,0,1,1,undersupply taken as zero
        C,down,study,0,0,0,0,0,1,1,1,0,
        X,up,month,0,0,0,0,0,1,1,0,0,proxy errors
        X,up,study,0,0,0,0,0,1,1,0,0,proxy errors
