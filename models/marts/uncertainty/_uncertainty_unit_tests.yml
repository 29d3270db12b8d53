unit_tests:
  - name: mosaic_thresholds_and_floor
    model: int_computed_uncertainty
    description: >
      At 2,000 MW of load and 256 MW each of solar and wind, the curves give 225, -64 and -81. The
      mosaic variable is 300 + 25 - 36 + 31 = 320, and the final curve 10 + 160 + 100 = 270. B and C
      are capped, D points the wrong way, E's seasonal threshold is absent, F lacks a forecast, and
      G's errors are pooled under the histogram method, as are H's, which its own cap cuts.
    given:
      - input: ref('int_run_forecasts')
        format: csv
        rows: |
          baa,interval_start,run,trade_date,clock_hour,load_mw,solar_mw,wind_mw
          A,2025-06-02 20:00:00+00,T-55,2025-06-02,14,2000,256,256
          B,2025-06-02 20:00:00+00,T-55,2025-06-02,14,2000,256,256
          C,2025-06-02 20:00:00+00,T-55,2025-06-02,14,2000,256,256
          D,2025-06-02 20:00:00+00,T-55,2025-06-02,14,2000,256,256
          E,2025-06-02 20:00:00+00,T-55,2025-06-02,14,2000,256,256
          F,2025-06-02 20:00:00+00,T-55,2025-06-02,14,2000,,256
          G,2025-06-02 20:00:00+00,T-55,2022-06-02,14,2000,256,256
          H,2025-06-02 20:00:00+00,T-55,2022-06-02,14,2000,256,256
      - input: ref('fct_uncertainty_fits')
        format: csv
        rows: |
          baa,trade_date,clock_hour,direction,histogram_threshold_mw,seasonal_threshold_mw,pooled_histogram_mw,net_load_histogram_mw,load_histogram_mw,solar_histogram_mw,wind_histogram_mw,load_intercept_mw,load_linear,load_quadratic_per_mw,solar_intercept_mw,solar_linear,solar_quadratic_per_mw,wind_intercept_mw,wind_linear,wind_quadratic_per_mw,mosaic_intercept_mw,mosaic_linear,mosaic_quadratic_per_mw,histogram_cap_mw
          A,2025-06-02,14,up,400,500,,300,200,-100,-50,100,0.0625,0,0,-0.5,0.0009765625,-17,-0.25,0,10,0.5,0.0009765625,
          B,2025-06-02,14,up,250,260,,300,200,-100,-50,100,0.0625,0,0,-0.5,0.0009765625,-17,-0.25,0,10,0.5,0.0009765625,
          C,2025-06-02,14,up,250,200,,300,200,-100,-50,100,0.0625,0,0,-0.5,0.0009765625,-17,-0.25,0,10,0.5,0.0009765625,
          D,2025-06-02,14,down,400,500,,5,0,0,0,0,0,0,0,0,0,0,0,0,20,0,0,
          E,2025-06-02,14,down,400,,,-300,0,0,0,0,0,0,0,0,0,0,0,0,-450,0,0,
          F,2025-06-02,14,up,400,500,,300,200,-100,-50,100,0.0625,0,0,-0.5,0.0009765625,-17,-0.25,0,10,0.5,0.0009765625,
          G,2022-06-02,14,up,400,500,280,300,200,-100,-50,100,0.0625,0,0,-0.5,0.0009765625,-17,-0.25,0,10,0.5,0.0009765625,290
          H,2022-06-02,14,up,400,500,280,300,200,-100,-50,100,0.0625,0,0,-0.5,0.0009765625,-17,-0.25,0,10,0.5,0.0009765625,260
      - input: ref('int_calibrated_uncertainty')
        format: csv
        rows: |
          baa,interval_start,run,calibrated_up_mw,calibrated_down_mw
          A,2025-06-02 20:00:00+00,T-55,11,12
          D,2025-06-02 20:00:00+00,T-55,13,14
      - input: ref('dim_trade_dates')
        format: csv
        rows: |
          trade_date,uncertainty_method,uncertainty_floor_mw
          2025-06-02,mosaic,0.1
          2022-06-02,histogram,0.1
    expect:
      format: csv
      rows: |
        baa,histogram_mw,uncapped_mosaic_mw,mosaic_mw,capped_by,calibrated_mw,computed_mw
        A,300,270,270,,11,270
        B,300,270,250,histogram_threshold,,250
        C,300,270,200,seasonal_threshold,,200
        D,0.1,-20,0.1,floor,14,0.1
        E,300,450,400,histogram_threshold,,400
        F,300,,,,,
        G,280,270,270,,,280
        H,260,270,270,,,260

  - name: reported_uncertainty_wins
    model: int_uncertainty_in_use
    description: >
      B's reported row is blank, on a day that has others. C has none, and D has no forecasts.
    given:
      - input: ref('int_computed_uncertainty')
        format: csv
        rows: |
          baa,interval_start,trade_date,run,direction,computed_mw
          A,2025-06-02 20:00:00+00,2025-06-02,T-40,up,100
          B,2025-06-02 20:00:00+00,2025-06-02,T-40,up,200
          C,2025-06-02 20:00:00+00,2025-06-02,T-40,up,300
      - input: ref('stg_reported_uncertainty')
        format: csv
        rows: |
          baa,interval_start,run,direction,uncertainty_mw,diversity_benefit_mw
          A,2025-06-02 20:00:00+00,T-40,up,110,40
          B,2025-06-02 20:00:00+00,T-40,up,,
          D,2025-06-02 20:00:00+00,T-40,up,400,
      - input: ref('int_reported_days')
        format: csv
        rows: |
          baa,trade_date,run,direction,expects_uncertainty
          A,2025-06-02,T-40,up,true
          B,2025-06-02,T-40,up,true
    expect:
      format: csv
      rows: |
        baa,uncertainty_mw,reported_mw,reported_benefit_mw,computed_flags
        A,110,110,40,0
        B,200,,,134217728
        C,300,,,0
        D,400,400,,0

  - name: reported_uncertainty_can_be_ignored
    model: int_uncertainty_in_use
    description: >
      The reported value stays on view, but is not used.
    overrides:
      vars: {use_reported: false}
    given:
      - {input: "ref('int_reported_days')", rows: []}
      - input: ref('int_computed_uncertainty')
        format: csv
        rows: |
          baa,interval_start,run,direction,computed_mw
          A,2025-06-02 20:00:00+00,T-40,up,100
          B,2025-06-02 20:00:00+00,T-40,up,200
          C,2025-06-02 20:00:00+00,T-40,up,300
      - input: ref('stg_reported_uncertainty')
        format: csv
        rows: |
          baa,interval_start,run,direction,uncertainty_mw,diversity_benefit_mw
          A,2025-06-02 20:00:00+00,T-40,up,110,40
          B,2025-06-02 20:00:00+00,T-40,up,,
          D,2025-06-02 20:00:00+00,T-40,up,400,
    expect:
      format: csv
      rows: |
        baa,uncertainty_mw,reported_mw,reported_benefit_mw
        A,100,110,
        B,200,,
        C,300,,
        D,,400,

  - name: diversity_ratio_needs_the_same_areas_on_both_sides
    model: int_diversity_ratios
    description: >
      At 20:00 the members sum to 1,000 against a footprint of 600: A's reported value is not mixed
      with our footprint, and X, which has not joined, stays out. At 20:15 B has no value. At 20:30
      the footprint exceeds the sum. At 20:45 the footprint is reported, and so are A and C, so only
      B's caveat counts. At 21:00 C's report is missing. At 22:00 A is the only member, and at 23:00
      only the one with data.
    given:
      - input: ref('int_uncertainty_in_use')
        format: csv
        rows: |
          baa,trade_date,interval_start,computed_mw,uncertainty_mw,is_reported,computed_flags
          A,2025-06-02,2025-06-02 20:00:00+00,300,900,true,4
          B,2025-06-02,2025-06-02 20:00:00+00,700,700,false,0
          X,2025-06-02,2025-06-02 20:00:00+00,900,900,false,1
          WEIM,2025-06-02,2025-06-02 20:00:00+00,600,600,false,8
          A,2025-06-02,2025-06-02 20:15:00+00,300,300,false,0
          B,2025-06-02,2025-06-02 20:15:00+00,,,false,0
          WEIM,2025-06-02,2025-06-02 20:15:00+00,200,200,false,0
          A,2025-06-02,2025-06-02 20:30:00+00,300,300,false,0
          B,2025-06-02,2025-06-02 20:30:00+00,100,100,false,0
          WEIM,2025-06-02,2025-06-02 20:30:00+00,450,450,false,0
          A,2025-06-02,2025-06-02 20:45:00+00,300,500,true,4
          B,2025-06-02,2025-06-02 20:45:00+00,700,700,false,1
          C,2025-06-02,2025-06-02 20:45:00+00,,800,true,0
          WEIM,2025-06-02,2025-06-02 20:45:00+00,600,500,true,4
          A,2025-06-02,2025-06-02 21:00:00+00,300,300,false,0
          B,2025-06-02,2025-06-02 21:00:00+00,700,700,false,0
          WEIM,2025-06-02,2025-06-02 21:00:00+00,600,500,true,0
          A,2025-06-02,2025-06-02 22:00:00+00,300,300,false,0
          WEIM,2025-06-02,2025-06-02 22:00:00+00,299,299,false,0
          A,2025-06-02,2025-06-02 23:00:00+00,300,300,false,0
      - input: ref('int_footprint_sizes')
        format: csv
        rows: |
          interval_start,areas
          2025-06-02 20:00:00+00,2
          2025-06-02 20:15:00+00,2
          2025-06-02 20:30:00+00,2
          2025-06-02 20:45:00+00,3
          2025-06-02 21:00:00+00,3
          2025-06-02 22:00:00+00,1
          2025-06-02 23:00:00+00,23
      - input: ref('int_members')
        format: csv
        rows: |
          baa,trade_date
          A,2025-06-02
          B,2025-06-02
          C,2025-06-02
    expect:
      format: csv
      rows: |
        interval_start,footprint_areas,diversity_ratio,caveat_flags
        2025-06-02 20:00:00+00,2,0.6,12
        2025-06-02 20:15:00+00,2,,0
        2025-06-02 20:30:00+00,2,1,0
        2025-06-02 20:45:00+00,3,0.25,1
        2025-06-02 21:00:00+00,3,,0
        2025-06-02 22:00:00+00,1,1,0
        2025-06-02 23:00:00+00,23,,0

  - name: diversity_benefit
    model: fct_uncertainty
    description: >
      An uncertainty of 300 at a ratio of 0.6 has a benefit of 120, with the ratio's caveat. B's is
      reported. C is no member. Downward there is no ratio.
    given:
      - input: ref('int_uncertainty_in_use')
        format: csv
        rows: |
          baa,trade_date,interval_start,run,direction,uncertainty_method,histogram_mw,computed_mw,uncertainty_mw,is_reported,reported_benefit_mw
          A,2025-06-02,2025-06-02 20:00:00+00,T-40,up,mosaic,310,300,300,false,
          B,2025-06-02,2025-06-02 20:00:00+00,T-40,up,mosaic,710,700,650,true,200
          C,2025-06-02,2025-06-02 20:00:00+00,T-40,up,,,,50,true,
          WEIM,2025-06-02,2025-06-02 20:00:00+00,T-40,up,mosaic,610,600,600,false,
          A,2025-06-02,2025-06-02 20:00:00+00,T-40,down,mosaic,310,300,300,false,
          B,2025-06-02,2025-06-02 20:00:00+00,T-40,down,mosaic,,,,false,
          WEIM,2025-06-02,2025-06-02 20:00:00+00,T-40,down,mosaic,610,,,false,
      - input: ref('int_diversity_ratios')
        format: csv
        rows: |
          interval_start,run,direction,is_footprint_reported,footprint_areas,diversity_ratio,caveat_flags
          2025-06-02 20:00:00+00,T-40,up,false,2,0.6,4
          2025-06-02 20:00:00+00,T-40,down,false,2,,0
      - input: ref('int_members')
        format: csv
        rows: |
          baa,trade_date
          A,2025-06-02
          B,2025-06-02
    expect:
      format: csv
      rows: |
        baa,direction,method,diversity_benefit_mw,diversity_areas,caveat,null_reason
        A,up,mosaic,120,2,thin sample,
        B,up,reported,200,,,
        C,up,reported,,,,No benefit: the area had not joined.
        WEIM,up,mosaic,,,thin sample,
        A,down,mosaic,,,,"No benefit: none is reported, and the footprint or a member has no uncertainty."
        B,down,mosaic,,,,Too few sample intervals.
        WEIM,down,mosaic,,,,"A load, solar or wind forecast is missing."

  - name: a_day_has_the_flaws_of_the_errors_that_can_be_sampled
    model: int_sample_days
    description: The proxy of 2 June has no net load error, so it enters no sample.
    given:
      - input: ref('fct_forecast_errors')
        format: csv
        rows: |
          trade_date,is_proxy,caveat_flags,net_load_error_max_mw
          2025-06-01,true,1,5
          2025-06-01,false,0,5
          2025-06-02,true,1,
          2025-06-02,false,2,5
    expect:
      format: csv
      rows: |
        trade_date,is_proxy,lacks_renewables
        2025-06-01,true,false
        2025-06-02,false,true

  - name: one_measure_judges_the_sample_and_the_season
    model: fct_uncertainty_fits
    description: The window holds 720 intervals, so 648 are 90% of it and 540 are 75%.
    given:
      - input: ref('uncertainty_fits')
        format: csv
        rows: |
          trade_date,sample_intervals,window_intervals,season_pct,is_proxy
          2025-06-02,648,720,90,false
          2025-06-02,647,720,100,false
          2025-06-02,540,720,100,true
          2025-06-02,539,720,100,false
          2025-06-02,720,720,80,false
          2025-06-02,600,720,0,false
      - input: ref('dim_trade_dates')
        rows: [{trade_date: 2025-06-02, whole_sample_pct: 90, thin_sample_pct: 75}]
    expect:
      format: csv
      rows: |
        sample_intervals,caveat
        648,
        647,gap in the sample
        540,gap in the sample; proxy errors
        539,thin sample
        720,gap in the sample
        600,thin sample
