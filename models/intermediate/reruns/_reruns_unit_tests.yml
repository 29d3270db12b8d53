unit_tests:
  - name: a_counterfactual_changes_only_the_area_studied
    description: CISO's demand of 1,000 holds 400 of conformance, and a failure caps it at 250.
    model: int_rerun_demands
    given:
      - input: ref('int_rerun_readiness')
        format: sql
        rows: |
          select
            'computed' as basis, 'CISO' as baa, 'HASP' as market,
            timestamptz '2025-06-01 07:00Z' as case_start, *
          from (values
            (['benchmark', 'conformance_30', 'no_conformance'], null::double, null::varchar),
            (['benchmark', 'realised_transfers'], 100, null),
            (['conformance_90'], null, 'incomplete')
          ) as reruns (solutions, import_limit_mw, reason)
      - input: ref('rerun_comparisons')
      - &priorities
        input: ref('scheduling_priorities')
      - input: ref('int_rerun_areas')
        format: csv
        rows: |
          market,case_start,baa,load_conformance_mw,demand_mw,max_transfer_mw
          HASP,2025-06-01 07:00:00+00,CISO,400,1000,250
          HASP,2025-06-01 07:00:00+00,PACE,50,500,
    expect:
      format: csv
      rows: |
        solution,solved_baa,load_conformance_mw,demand_mw,max_transfer_mw
        benchmark,CISO,400,1000,250
        conformance_30,CISO,120,720,250
        no_conformance,CISO,0,600,250
        realised_transfers,CISO,400,1000,100
        benchmark,PACE,50,500,
        conformance_30,PACE,50,500,
        no_conformance,PACE,50,500,
        realised_transfers,PACE,50,500,

  - name: hasp_prices_interties_by_priority_and_fmm_holds_them
    model: int_rerun_interties
    given:
      - *priorities
      - &runs
        input: ref('int_rerun_intervals')
        format: csv
        rows: |
          market,case_start,hour_start,interval_start
          HASP,2025-06-01 07:00:00+00,2025-06-01 07:00:00+00,2025-06-01 07:00:00+00
          FMM,2025-06-01 07:15:00+00,2025-06-01 07:00:00+00,2025-06-01 07:15:00+00
      - input: ref('stg_intertie_bids')
        format: csv
        rows: |
          interval_start,bid_id,flow,priority,bid_mw,price_usd_per_mwh,cleared_mw,is_wheel,is_dynamic
          2025-06-01 07:00:00+00,a,import,economic,50,40,20,false,false
          2025-06-01 07:00:00+00,b,import,day_ahead,60,,60,false,false
          2025-06-01 07:00:00+00,c,export,real_time,70,,70,false,false
          2025-06-01 07:00:00+00,dynamic,import,economic,80,10,30,false,true
          2025-06-01 07:00:00+00,wheel,import,real_time,90,,90,true,false
    expect:
      format: csv
      rows: |
        market,bid_id,min_mw,max_mw,price
        HASP,a,0,50,40
        HASP,b,0,60,-2500
        HASP,c,0,70,2300
        HASP,dynamic,30,30,0
        FMM,a,20,20,0
        FMM,b,60,60,0
        FMM,c,70,70,0
        FMM,dynamic,30,30,0

  - name: a_path_sums_its_ties_and_takes_the_lower_end
    model: int_rerun_paths
    given:
      - *runs
      - input: ref('stg_ties')
        format: csv
        rows: |
          interval_start,baa,other_baa,tie_id,import_limit_mw,export_limit_mw
          2025-06-01 07:15:00+00,CISO,PACE,north,100,10
          2025-06-01 07:15:00+00,CISO,PACE,south,200,20
          2025-06-01 07:15:00+00,PACE,CISO,west,90,250
    expect:
      format: csv
      rows: |
        from_baa,to_baa,limit_mw,gap
        PACE,CISO,250,
        CISO,PACE,30,

  - name: an_areas_demand_is_net_of_forecast_renewables_and_base_interchange
    description: 1,000 + 5 of ramping - 20 unbid - 100 of sun - 50 of wind - 30 imported is 805.
    model: int_rerun_areas
    given:
      - *runs
      - input: ref('int_rerun_units')
        rows:
          - &case
            market: FMM
            case_start: "2025-06-01 07:15:00+00"
            interval_start: &at "2025-06-01 07:15:00+00"
            baa: PACE
      - {input: "ref('stg_resources')", rows: []}
      - {input: "ref('int_rerun_paths')", rows: []}
      - input: ref('fct_forecasts')
        rows: [{baa: PACE, run: FMM, interval_start: *at, solar_mw: 100, wind_mw: 50}]
      - input: ref('int_market_intervals')
        rows: [{baa: PACE, market: FMM, interval_start: *at, demand_mw: 1000}]
      - input: ref('stg_market_results')
        rows:
          - baa: PACE
            market: FMM
            interval_start: *at
            intertie_ramping_mw: 5
            has_intertie_ramping_mw: true
            unbid_generation_mw: 20
            has_unbid_generation_mw: true
      - input: ref('int_rerun_interchange')
        rows: [{baa: PACE, interval_start: *at, fixed_import_mw: 30}]
      - input: ref('fct_rse_failures')
        rows:
          - {baa: PACE, interval_start: *at, direction: up}
          - {baa: PACE, interval_start: *at, direction: down}
      - input: ref('fct_transfer_limits')
        rows:
          - {baa: PACE, interval_start: *at, direction: up, limit_mw: 70, is_imposed: false}
          - {baa: PACE, interval_start: *at, direction: down, limit_mw: -40, is_imposed: true}
    expect:
      rows: [{<<: *case, demand_mw: 805, min_transfer_mw: -40, max_transfer_mw: null, gap: null}]

  - name: commitment_is_given_and_a_derate_wins_over_the_minimum
    model: int_rerun_units
    given:
      - *runs
      - input: ref('int_resource_limits')
        format: csv
        rows: |
          baa,resource_id,interval_start,run,kind,is_dispatchable,is_off,rate_up,base_schedule_mw,economic_min_mw,lower_limit_mw,upper_limit_mw
          CISO,off,2025-06-01 07:15:00+00,T-40,generation,true,true,1,0,20,0,100
          CISO,started,2025-06-01 07:15:00+00,T-40,generation,true,true,1,0,20,0,100
          CISO,stopped,2025-06-01 07:15:00+00,T-40,generation,true,false,1,50,20,20,100
          CISO,derated,2025-06-01 07:15:00+00,T-40,generation,true,false,1,50,20,20,15
          CISO,battery,2025-06-01 07:15:00+00,T-40,generation,true,false,1,0,-30,-30,30
          CISO,tie,2025-06-01 07:15:00+00,T-40,import,true,false,1,50,0,0,100
      - input: ref('stg_fmm_schedules')
        format: csv
        rows: |
          baa,resource_id,interval_start,schedule_mw
          CISO,started,2025-06-01 07:15:00+00,25
          CISO,stopped,2025-06-01 07:15:00+00,0
          CISO,battery,2025-06-01 07:15:00+00,0
    expect:
      format: csv
      rows: |
        resource_id,min_mw,max_mw
        off,0,0
        started,20,100
        stopped,0,0
        derated,15,15
        battery,-30,30

  - name: a_var_extends_the_caps_to_hasp
    model: int_rerun_areas
    overrides: {vars: {rerun_caps_hasp: true}}
    given:
      - *runs
      - input: ref('int_rerun_units')
        rows: [{market: HASP, case_start: &hour "2025-06-01 07:00:00+00", baa: PACE}]
      - input: ref('fct_rse_failures')
        rows: [&failure {baa: PACE, interval_start: *hour, direction: up}]
      - input: ref('fct_transfer_limits')
        rows: [{<<: *failure, limit_mw: 70, is_imposed: true}]
      - {input: "ref('stg_resources')", rows: []}
      - {input: "ref('int_rerun_paths')", rows: []}
      - {input: "ref('fct_forecasts')", rows: []}
      - {input: "ref('int_market_intervals')", rows: []}
      - {input: "ref('stg_market_results')", rows: []}
      - {input: "ref('int_rerun_interchange')", rows: []}
    expect:
      rows: [{market: HASP, max_transfer_mw: 70}]
