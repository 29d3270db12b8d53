unit_tests:
  - name: adjustments_are_zero_or_missing
    model: int_hour_starts
    description: >
      A has every value. B supplies transfers, but not for this interval. C has no market results,
      and no load. D leaves a supplied column blank. E's transfers lack the interval, which its
      conformance file has. F's transfers and undersupply begin a month later, and G's ended before.
    given:
      - input: ref('dim_intervals')
        format: csv
        rows: |
          interval_start,trade_date,hour_ending,rtd_interval_number
          2025-06-02 20:00:00+00,2025-06-02,14,1
      - input: ref('int_balancing_areas')
        format: csv
        rows: |
          baa,has_load
          A,true
          B,true
          C,false
          D,true
          E,true
          F,true
          G,true
      - input: ref('stg_market_results')
        format: csv
        rows: |
          baa,interval_start,market,interval_number,net_transfer_mw,has_net_transfer_mw,undersupply_mw,has_undersupply_mw,load_conformance_mw,has_load_conformance_mw,trade_date
          A,2025-06-02 19:45:00+00,FMM,4,-50,true,40,true,25,true,2025-06-02
          A,2025-06-02 19:45:00+00,HASP,4,999,true,999,true,999,true,2025-06-02
          B,2025-06-02 19:30:00+00,FMM,3,-50,true,,false,,false,2025-06-02
          D,2025-06-02 19:45:00+00,FMM,4,10,true,,true,,false,2025-06-02
          E,2025-06-02 19:30:00+00,FMM,3,-50,true,,false,,false,2025-06-02
          E,2025-06-02 19:45:00+00,FMM,4,,false,,false,25,true,2025-06-02
          F,2025-06-02 19:45:00+00,FMM,4,,false,,false,25,true,2025-06-02
          F,2025-07-01 19:45:00+00,FMM,4,-50,true,0,true,,false,2025-07-01
          G,2025-06-01 19:45:00+00,FMM,4,-50,true,0,true,,false,2025-06-01
          G,2025-06-02 19:45:00+00,FMM,4,,false,,false,25,true,2025-06-02
      - input: ref('stg_forecasts')
        format: csv
        rows: |
          baa,interval_start,run,interval_number,load_mw
          A,2025-06-02 19:45:00+00,FMM,4,1000
          B,2025-06-02 19:45:00+00,FMM_ADVISORY,4,999
    expect:
      format: csv
      rows: |
        baa,net_transfer_mw,undersupply_mw,lacks_undersupply,load_conformance_mw,load_mw
        A,-50,40,false,25,1000
        B,,0,true,0,
        C,,0,true,0,0
        D,10,,false,0,
        E,,0,true,25,
        F,,0,true,25,
        G,,,false,25,

  - name: areas_are_tested_once_in_the_market
    model: int_test_inputs
    description: >
      B joins the next day. C has capability alone, and no load. A is in the day-ahead market.
    given:
      - input: ref('stg_base_schedules')
        format: csv
        rows: |
          baa,interval_start,trade_date,run,generation_mw
          A,2025-06-02 20:00:00+00,2025-06-02,T-40,900
          B,2025-06-02 20:00:00+00,2025-06-02,T-40,900
      - input: ref('int_area_capability')
        format: csv
        rows: |
          baa,interval_start,trade_date,run,ramp_up_mw
          C,2025-06-02 20:00:00+00,2025-06-02,T-40,5
      - input: ref('int_balancing_areas')
        format: csv
        rows: |
          baa,joined_on,has_load,joined_day_ahead_on
          A,2025-06-02,true,2025-06-02
          B,2025-06-03,true,
          C,,false,2025-06-03
      - input: ref('int_run_forecasts')
        format: csv
        rows: |
          baa,interval_start,run,load_mw
          A,2025-06-02 20:00:00+00,T-40,1000
          A,2025-06-02 20:00:00+00,T-75,999
    expect:
      format: csv
      rows: |
        baa,generation_mw,ramp_up_mw,load_mw,pool_flags
        A,900,,1000,2048
        C,,5,0,0

  - name: reported_results_get_a_verdict
    model: int_reported_results
    description: >
      Each is 2 MW short. That fails capacity, and flexibility with no uncertainty known (A), but
      not with the market's 300 MW (B) or, failing that, ours (C). A stated verdict stands (D).
      No tolerance could pass a deficit of 51.
    given:
      - {input: "ref('int_reported_days')", rows: []}
      - {input: "ref('dim_intervals')", rows: []}
      - input: ref('stg_reported_results')
        format: csv
        rows: |
          baa,interval_start,trade_date,run,test,direction,requirement_mw,capability_mw,is_failed
          A,2025-06-02 20:00:00+00,2025-06-02,T-40,flexibility,up,265,263,
          B,2025-06-02 20:00:00+00,2025-06-02,T-40,capacity,up,265,263,
          B,2025-06-02 20:00:00+00,2025-06-02,T-40,flexibility,up,265,263,
          C,2025-06-02 20:00:00+00,2025-06-02,T-40,flexibility,up,265,263,
          D,2025-06-02 20:00:00+00,2025-06-02,T-40,capacity,up,265,263,false
          D,2025-06-02 20:00:00+00,2025-06-02,T-40,flexibility,up,265,263,true
          A,2025-06-02 20:00:00+00,2025-06-02,T-40,flexibility,down,265,214,
      - input: ref('stg_reported_uncertainty')
        format: csv
        rows: |
          baa,interval_start,run,direction,uncertainty_mw,diversity_benefit_mw
          B,2025-06-02 20:00:00+00,T-40,up,300,
      - input: ref('fct_uncertainty')
        format: csv
        rows: |
          baa,interval_start,run,direction,uncertainty_mw,diversity_benefit_mw
          B,2025-06-02 20:00:00+00,T-40,up,50,
          C,2025-06-02 20:00:00+00,T-40,up,400,
      - input: ref('dim_trade_dates')
        format: csv
        rows: |
          trade_date,flexibility_tolerance_pct,flexibility_tolerance_mw,greatest_uncertainty_mw
          2025-06-02,1,1,5000
      - input: ref('int_balancing_areas')
        format: csv
        rows: |
          baa
          A
          B
          C
          D
    expect:
      format: csv
      rows: |
        baa,test,tolerance_mw,is_failed,caveat_flags
        A,flexibility,1,true,4096
        A,flexibility,1,true,0
        B,capacity,0,true,0
        B,flexibility,3,false,0
        C,flexibility,4,false,0
        D,capacity,0,false,0
        D,flexibility,1,true,0

  - name: an_interval_passes_only_if_both_tests_do
    model: int_interval_outcomes
    description: >
      B's larger failure is invalid. C and D have one result each. E's reported failure has no
      figures. G failed one test and may have failed the other by more, and H is undetermined.
    given:
      - input: ref('fct_test_results')
        format: csv
        rows: |
          baa,test,is_failed,is_invalid,shortfall_low_mw,shortfall_high_mw,basis
          A,capacity,true,false,10,10,computed
          A,flexibility,true,false,25,25,computed
          B,capacity,true,true,99,99,reported
          B,flexibility,true,false,5,5,computed
          C,capacity,false,false,0,0,reported
          C,flexibility,,false,,,computed
          D,flexibility,true,false,7,7,reported
          E,capacity,true,false,,,reported
          E,flexibility,true,false,7,7,computed
          F,capacity,true,true,9,9,reported
          F,flexibility,false,false,0,0,reported
          G,capacity,true,false,10,10,computed
          G,flexibility,,false,0,40,computed
          H,capacity,false,false,0,0,reported
          H,flexibility,,false,0,40,computed
    expect:
      format: csv
      rows: |
        baa,failed_capacity,failed_flexibility,is_failed,is_undetermined,is_reported,shortfall_mw,shortfall_low_mw,shortfall_high_mw,caveat_flags
        A,true,true,true,false,false,25,25,25,0
        B,false,true,true,false,false,5,5,5,0
        C,false,,,false,false,0,0,0,8192
        D,,true,true,false,true,7,7,7,8192
        E,true,true,true,false,true,,,,0
        F,false,false,false,false,true,0,0,0,0
        G,true,,true,false,false,,10,40,0
        H,false,,,true,false,,0,40,0

  - name: uncertainty_alone_causes_a_failure
    model: int_capacity_uncertainty
    description: >
      Net uncertainty is 60. In 2021 it is in the requirement: A would pass without it, B would not,
      and C's failure is invalid. In 2025 it is not: D would fail with it, and E would not. F is
      reported under other rules than the settings', so our requirement is used. The benefit of G
      and H is unknown, and only H passes with none.
    given:
      - input: ref('fct_test_results')
        format: csv
        rows: |
          baa,interval_start,trade_date,run,test,direction,basis,requirement_low_mw,requirement_high_mw,capability_mw,is_failed,is_invalid
          A,2021-07-09 20:00:00+00,2021-07-09,T-40,capacity,up,reported,100,100,40,true,false
          B,2021-07-09 20:00:00+00,2021-07-09,T-40,capacity,up,computed,100,100,39,true,false
          C,2021-07-09 20:00:00+00,2021-07-09,T-40,capacity,up,computed,100,100,40,true,true
          D,2025-06-02 20:00:00+00,2025-06-02,T-40,capacity,up,computed,100,100,159,false,false
          E,2025-06-02 20:00:00+00,2025-06-02,T-40,capacity,up,computed,100,100,160,false,false
          F,2025-06-03 20:00:00+00,2025-06-03,T-40,capacity,up,reported,100,100,120,false,false
          G,2025-06-02 20:00:00+00,2025-06-02,T-40,capacity,up,computed,100,100,199,false,false
          H,2025-06-02 20:00:00+00,2025-06-02,T-40,capacity,up,computed,100,100,200,false,false
      - input: ref('dim_trade_dates')
        format: csv
        rows: |
          trade_date,rules_date,capacity_adds_uncertainty
          2021-07-09,2021-07-09,true
          2025-06-02,2025-06-02,false
          2025-06-03,2021-07-09,true
      - input: ref('fct_capacity_tests')
        format: csv
        rows: |
          baa,interval_start,run,direction,requirement_low_mw,requirement_high_mw,capability_mw,is_failed
          F,2025-06-03 20:00:00+00,T-40,up,160,160,120,true
      - input: ref('fct_uncertainty')
        format: csv
        rows: |
          baa,interval_start,run,direction,uncertainty_mw,diversity_benefit_mw
          A,2021-07-09 20:00:00+00,T-40,up,100,40
          B,2021-07-09 20:00:00+00,T-40,up,100,40
          C,2021-07-09 20:00:00+00,T-40,up,100,40
          D,2025-06-02 20:00:00+00,T-40,up,100,40
          E,2025-06-02 20:00:00+00,T-40,up,100,40
          F,2025-06-03 20:00:00+00,T-40,up,100,40
          G,2025-06-02 20:00:00+00,T-40,up,100,
          H,2025-06-02 20:00:00+00,T-40,up,100,
    expect:
      format: csv
      rows: |
        baa,requirement_without_mw,requirement_with_mw,is_caused_by_uncertainty
        A,40,100,true
        B,40,100,false
        C,40,100,false
        D,100,160,true
        E,100,160,false
        F,100,160,true
        G,100,,
        H,100,,false

  - name: the_markets_requirement_meets_the_areas_own_ramp
    model: int_reported_requirements
    description: >
      The requirement is 265. A has an uncertainty of 300, so 262 passes. B knows only the 200 left
      after the benefit: 263 passes, 262 fails but might pass, and 100 fails. C has no ramp.
    given:
      - input: ref('stg_reported_requirements')
        format: csv
        rows: |
          baa,interval_start,trade_date,run,direction,requirement_mw,net_uncertainty_mw
          A,2025-06-02 20:00:00+00,2025-06-02,T-40,up,265,200
          B,2025-06-02 20:00:00+00,2025-06-02,T-75,up,265,200
          B,2025-06-02 20:00:00+00,2025-06-02,T-55,up,265,200
          B,2025-06-02 20:00:00+00,2025-06-02,T-40,up,265,200
          C,2025-06-02 20:00:00+00,2025-06-02,T-40,up,265,200
      - input: ref('int_test_inputs')
        format: csv
        rows: |
          baa,interval_start,run,ramp_up_mw
          A,2025-06-02 20:00:00+00,T-40,262
          B,2025-06-02 20:00:00+00,T-75,263
          B,2025-06-02 20:00:00+00,T-55,262
          B,2025-06-02 20:00:00+00,T-40,100
      - input: ref('fct_uncertainty')
        format: csv
        rows: |
          baa,interval_start,run,direction,uncertainty_mw
          A,2025-06-02 20:00:00+00,T-40,up,300
      - input: ref('dim_trade_dates')
        format: csv
        rows: |
          trade_date,flexibility_tolerance_pct,flexibility_tolerance_mw,greatest_uncertainty_mw
          2025-06-02,1,1,5000
      - input: ref('int_balancing_areas')
        format: csv
        rows: |
          baa
          A
          B
          C
    expect:
      format: csv
      rows: |
        baa,run,tolerance_mw,is_failed,caveat_flags
        A,T-40,3,false,0
        B,T-75,2,false,0
        B,T-55,2,true,4096
        B,T-40,2,true,0
        C,T-40,2,,0
