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
      - input: ref('int_rerun_limits')
        rows: [{market: FMM, baa: PACE, interval_start: *at, min_transfer_mw: -40, has_verdicts: true}]
      - {input: "ref('fct_intertie_volumes')", rows: []}
      - {input: "ref('int_members')", rows: []}
      - {input: "ref('int_resource_days')", rows: []}
      - {input: "ref('stg_ties')", rows: []}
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

  - name: hasp_follows_the_failures_of_t75_and_fmm_those_of_the_final_test
    model: int_rerun_limits
    description: >
      EARLY failed T-75 alone, on a base of 250 after importing 200. LATE failed T-40 alone. OPTED
      failed T-75 on an opted-in day. DOWN has no T-75 base transfer, so the -90 of T-40 stands in.
    given: &failures
      - input: ref('int_rerun_intervals')
        rows:
          - {market: HASP, interval_start: *at}
          - {market: FMM, interval_start: *at}
      - input: ref('int_interval_outcomes')
        format: sql
        rows: |
          select
            baa, run, direction, timestamptz '2025-06-01 07:15Z' as interval_start,
            date '2025-06-01' as trade_date, 2 as interval_number, 0 as caveat_flags,
            run = failed_run and direction = failed_direction as is_failed
          from (values
            ('EARLY', 'T-75', 'up'), ('LATE', 'T-40', 'up'), ('OPTED', 'T-75', 'up'),
            ('DOWN', 'T-75', 'down')
          ) as areas (baa, failed_run, failed_direction),
            unnest(['T-75', 'T-40']) as runs (run), unnest(['up', 'down']) as sides (direction)
      - input: ref('dim_trade_dates')
        rows: [{trade_date: 2025-06-01, limit_reference: preceding_interval}]
      - input: ref('int_opt_in_days')
        rows: [{baa: OPTED, trade_date: 2025-06-01}]
      - input: ref('stg_base_schedules')
        rows:
          - {baa: EARLY, interval_start: *at, run: T-75, base_transfer_mw: 250}
          - {baa: EARLY, interval_start: *at, run: T-40, base_transfer_mw: 400}
          - {baa: DOWN, interval_start: *at, run: T-40, base_transfer_mw: -90}
      - input: ref('stg_market_results')
        format: csv
        rows: |
          baa,interval_start,market,net_transfer_mw
          EARLY,2025-06-01 07:00:00+00,FMM,200
          DOWN,2025-06-01 07:00:00+00,FMM,-30
      - input: ref('fct_transfer_limits')
        rows: [{baa: LATE, interval_start: *at, direction: up, limit_mw: 70, is_imposed: true}]
    expect:
      format: csv
      rows: |
        market,baa,min_transfer_mw,max_transfer_mw,lacks_limit,has_verdicts
        HASP,EARLY,,250,false,true
        HASP,LATE,,,false,true
        HASP,OPTED,,,false,true
        HASP,DOWN,-90,,false,true
        FMM,EARLY,,,false,true
        FMM,LATE,,70,false,true
        FMM,OPTED,,,false,true
        FMM,DOWN,,,false,true

  - name: a_var_extends_the_final_caps_to_hasp
    model: int_rerun_limits
    overrides: {vars: {rerun_caps_hasp: true}}
    given: *failures
    expect:
      format: csv
      rows: |
        market,baa,max_transfer_mw,has_verdicts
        HASP,EARLY,250,true
        HASP,LATE,70,true
        HASP,OPTED,,true
        HASP,DOWN,,true
        FMM,EARLY,,true
        FMM,LATE,70,true
        FMM,OPTED,,true
        FMM,DOWN,,true

  - name: a_var_lifts_every_cap_from_hasp
    model: int_rerun_limits
    overrides: {vars: {rerun_caps_hasp: false}}
    given: *failures
    expect:
      rows: [{market: FMM}, {market: FMM}, {market: FMM}, {market: FMM}]
