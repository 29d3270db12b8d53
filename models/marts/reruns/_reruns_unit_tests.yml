unit_tests:
  - name: conformance_and_lost_imports_split_into_their_parts
    description: >
      2,000 MW of conformance is met by 1,000 of transfers, 50 of imports, 250 of cut exports and
      690 of generation, which leaves 10. Losing 1,660 MW of imports cuts 1,500 of exports.
    model: fct_rerun_effects
    given:
      - input: ref('rerun_comparisons')
      - input: ref('fct_rerun_cases')
        format: csv
        rows: |
          basis,baa,market,case_start,rerun,status
          supplied,CISO,HASP,2021-07-10,no_conformance,solved
          supplied,CISO,HASP,2021-07-10,realised_transfers,solved
          supplied,CISO,HASP,2021-07-10,conformance_steps,incomplete
      - input: ref('fct_rerun_solutions')
        format: csv
        rows: |
          basis,baa,solved_baa,market,case_start,interval_start,solution,load_conformance_mw,net_transfer_mw,import_mw,export_mw,generation_mw,relaxation_mw
          supplied,CISO,CISO,HASP,2021-07-10,2021-07-10,benchmark,2000,2892,550,3000,30690,0
          supplied,CISO,CISO,HASP,2021-07-10,2021-07-10,no_conformance,0,1892,500,3250,30000,0
          supplied,CISO,CISO,HASP,2021-07-10,2021-07-10,realised_transfers,2000,1232,550,1500,30750,100
    expect:
      format: csv
      rows: |
        rerun,whole_mw,induced_transfer_mw,induced_transfer_pct,export_cut_mw,added_relaxation_mw,residual_mw,is_balanced,net_interchange_gain_mw
        no_conformance,2000,1000,50,250,0,10,false,300
        realised_transfers,1660,,,1500,100,0,true,1500

  - name: generation_splits_by_fuel_and_an_unknown_part_has_no_row
    model: fct_rerun_splits
    given:
      - input: ref('rerun_comparisons')
      - input: ref('fct_rerun_effects')
        format: csv
        rows: |
          basis,baa,market,interval_start,rerun,conformance_pct,whole_mw,induced_transfer_mw,residual_mw
          supplied,CISO,FMM,2021-07-10,conformance_steps,50,200,60,10
      - input: ref('int_rerun_schedules')
        format: csv
        rows: |
          basis,baa,market,interval_start,solution,fuel,schedule_mw
          supplied,CISO,FMM,2021-07-10,conformance_50,gas,300
          supplied,CISO,FMM,2021-07-10,conformance_50,gas,250
          supplied,CISO,FMM,2021-07-10,conformance_50,hydro,80
          supplied,CISO,FMM,2021-07-10,no_conformance,gas,200
          supplied,CISO,FMM,2021-07-10,no_conformance,gas,200
          supplied,CISO,FMM,2021-07-10,no_conformance,hydro,100
          supplied,CISO,FMM,2021-07-10,benchmark,gas,999
    expect:
      format: csv
      rows: |
        part,fuel,change_mw,share_pct
        transfers,,60,30
        generation,gas,150,75
        generation,hydro,-20,-10
        residual,,10,5

  - name: supported_exports_are_the_hours_mean_cut_and_unknown_after_a_gap
    model: fct_supported_exports
    given:
      - {input: "ref('fct_transfers')", rows: []}
      - input: ref('fct_rerun_effects')
        format: csv
        rows: |
          case_name,rerun,whole_mw,export_cut_mw
          a,realised_transfers,1000,900
          a,realised_transfers,600,700
          a,no_conformance,2000,1
          b,realised_transfers,100,90
          b,realised_transfers,100,
    expect:
      rows:
        - {case_name: a, lost_import_mw: 800, supported_export_mw: 800}
        - {case_name: b, lost_import_mw: 100, supported_export_mw: null}

  - name: kappa_is_the_rise_in_schedules_less_the_rise_in_ramped_limits
    description: >
      Both units rise by 40 and ramp 30 in 15 minutes. One has room and loses nothing. The other
      reaches its limit of 100 from 90, where from 50 it reached 80, and so loses 20.
    model: fct_lost_ramp_capability
    given:
      - input: ref('fct_rerun_effects')
        format: csv
        rows: |
          basis,baa,market,rerun,interval_start,interval_number,whole_mw
          computed,CISO,FMM,no_conformance,2021-07-10 00:45:00+00,4,200
      - input: ref('int_rerun_schedules')
        format: csv
        rows: |
          basis,baa,market,interval_start,solution,resource_id,schedule_mw
          computed,CISO,FMM,2021-07-10 00:45:00+00,benchmark,roomy,90
          computed,CISO,FMM,2021-07-10 00:45:00+00,no_conformance,roomy,50
          computed,CISO,FMM,2021-07-10 00:45:00+00,benchmark,tight,90
          computed,CISO,FMM,2021-07-10 00:45:00+00,no_conformance,tight,50
      - input: ref('int_resource_limits')
        format: csv
        rows: |
          baa,resource_id,run,interval_start,interval_number,is_dispatchable,economic_min_mw,upper_limit_mw,rate_up
          CISO,roomy,T-40,2021-07-10 01:00:00+00,1,true,10,500,2
          CISO,tight,T-40,2021-07-10 01:00:00+00,1,true,10,100,2
          CISO,roomy,T-40,2021-07-10 01:15:00+00,2,true,10,500,2
          CISO,tight,T-40,2021-07-10 01:15:00+00,2,true,10,100,2
      - input: ref('dim_intervals')
        rows:
          - {interval_start: "2021-07-10 01:00:00+00"}
          - {interval_start: "2021-07-10 01:15:00+00"}
          - {interval_start: "2021-07-10 01:30:00+00"}
    expect:
      format: csv
      rows: |
        schedule_increase_mw,ramped_limit_increase_mw,lost_capability_mw,kappa,null_reason
        80,60,20,0.1,
        80,40,40,0.2,
        80,,,,"roomy lacks its T-40 limits, ramp rate or start time"

  - name: the_induced_share_is_a_ratio_of_sums_and_directions_stay_apart
    model: rpt_induced_transfers
    given:
      - &periods
        input: ref('int_periods')
        rows: [{trade_date: 2021-07-09, period_type: month, period_start: 2021-07-01}]
      - input: ref('fct_rerun_effects')
        format: csv
        rows: |
          rerun,trade_date,hour_ending,direction,whole_mw,induced_transfer_mw
          no_conformance,2021-07-09,18,up,500,400
          no_conformance,2021-07-09,19,up,1500,300
          no_conformance,2021-07-09,19,down,-100,-50
          no_conformance,2021-07-09,19,,0,0
          conformance_steps,2021-07-09,19,up,150,150
      - &no_cases {input: "ref('fct_rerun_cases')", rows: []}
    expect:
      format: csv
      rows: |
        period_type,direction,hour_ending,avg_induced_transfer_mw,induced_transfer_pct
        month,up,18,400,80
        month,up,19,300,20
        month,up,,350,35
        month,down,19,-50,50
        month,down,,-50,50
        all,up,18,400,80
        all,up,19,300,20
        all,up,,350,35
        all,down,19,-50,50
        all,down,,-50,50

  - name: a_part_known_in_some_intervals_is_set_against_them_all
    model: rpt_rerun_splits
    given:
      - *periods
      - input: ref('fct_rerun_splits')
        format: csv
        rows: |
          basis,baa,market,rerun,trade_date,direction,part,fuel,whole_mw,change_mw
          supplied,A,FMM,no_conformance,2021-07-09,up,generation,gas,300,300
          supplied,A,FMM,no_conformance,2021-07-09,up,residual,,300,0
          supplied,A,FMM,no_conformance,2021-07-09,up,residual,,100,100
      - input: ref('fct_rerun_effects')
        format: csv
        rows: |
          basis,baa,market,rerun,trade_date,direction,added_generation_mw
          supplied,A,FMM,no_conformance,2021-07-09,up,300
          supplied,A,FMM,no_conformance,2021-07-09,up,
      - input: ref('fct_rerun_cases')
        format: csv
        rows: |
          basis,baa,market,rerun,trade_date,status
          supplied,A,FMM,no_conformance,2021-07-09,incomplete
    expect:
      format: csv
      rows: |
        period_type,part,intervals,known_intervals,avg_whole_mw,avg_change_mw,share_pct,caveat
        month,generation,2,1,200,150,75,cases not solved; parts not known
        month,residual,2,2,200,50,25,cases not solved; parts not known
        all,generation,2,1,200,150,75,cases not solved; parts not known
        all,residual,2,2,200,50,25,cases not solved; parts not known

  - name: benchmark_gaps_of_opposite_sign_do_not_cancel_in_the_distance
    model: rpt_rerun_benchmarks
    given:
      - *periods
      - *no_cases
      - input: ref('fct_rerun_solutions')
        rows:
          - {solution: benchmark, transfer_gap_mw: 10}
          - {solution: benchmark, transfer_gap_mw: -30}
          - {solution: benchmark}
          - {solution: no_conformance}
    expect:
      format: csv
      rows: |
        intervals,compared_intervals,avg_transfer_gap_mw,avg_abs_transfer_gap_mw,max_abs_transfer_gap_mw,is_complete
        3,2,-10,20,30,false
