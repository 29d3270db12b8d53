unit_tests:
  - name: the_typical_benefit_is_the_median_of_the_latest_earlier_days
    model: int_typical_benefits
    description: >
      The sample is three days here, and needs two. 2 June has only one before it. 6 June has 20%,
      40% and 30%: not the first day's 90%, the 80% of an advisory run that the final one replaces,
      another hour's 70% or its own day's 99%. The repeated hour goes with hour 2, and B has none.
    given:
      - input: ref('fct_uncertainty')
        format: csv
        rows: |
          baa,trade_date,hour_ending,run,direction,uncertainty_mw,diversity_benefit_mw
          A,2025-06-01,2,T-40,up,100,90
          A,2025-06-02,2,T-40,up,200,40
          A,2025-06-02,2,T-75,up,200,
          A,2025-06-03,2,T-55,up,100,40
          A,2025-06-05,2,T-40,up,100,30
          A,2025-06-05,2,T-55,up,100,80
          A,2025-06-05,3,T-40,up,100,70
          A,2025-06-06,2,T-55,up,100,99
          A,2025-06-06,2,T-40,up,100,
          A,2025-06-06,25,T-40,up,100,
          A,2025-06-06,2,T-40,down,100,
          B,2025-06-06,2,T-40,up,100,
      - input: ref('dim_trade_dates')
        format: csv
        rows: |
          trade_date,typical_benefit_pct,typical_benefit_days,min_typical_benefit_days
          2025-06-02,50,3,2
          2025-06-06,50,3,2
    expect:
      format: csv
      rows: |
        baa,trade_date,hour_ending,direction,benefit_pct
        A,2025-06-02,2,up,50
        A,2025-06-06,2,up,30
        A,2025-06-06,25,up,30
        A,2025-06-06,2,down,50
        B,2025-06-06,2,up,50

  - name: the_likely_shortfall_is_the_larger_estimate_within_its_range
    model: int_interval_outcomes
    description: >
      A likely failed both tests. B's likely failure rests on a posted limit, with an estimate that
      passes. C's failure is invalid, and D's has no figures.
    given:
      - input: ref('fct_test_results')
        format: csv
        rows: |
          baa,test,is_failed,is_likely_failed,is_invalid,shortfall_low_mw,shortfall_high_mw,estimated_margin_mw
          A,capacity,true,true,false,10,10,-10
          A,flexibility,,true,false,0,160,-25
          B,capacity,false,false,false,0,0,40
          B,flexibility,,true,false,0,130,20
          C,capacity,true,true,true,10,10,-10
          C,flexibility,,false,false,0,130,20
          D,capacity,true,true,false,,,
          D,flexibility,,true,false,0,160,-25
    expect:
      format: csv
      rows: |
        baa,is_failed,is_likely_failed,estimated_shortfall_mw
        A,true,true,25
        B,,true,0
        C,,false,0
        D,true,true,

  - name: reported_figures_are_expected_between_their_first_and_last_day
    model: int_reported_days
    description: >
      A's passes have a day's hole. B lists failures with no period, and C with two that overlap.
      D reports uncertainty on two days, a benefit on one, and an FMM requirement.
    given:
      - input: ref('stg_reported_results')
        format: csv
        rows: |
          baa,trade_date,run,test,direction,shortfall_mw
          A,2025-06-01,T-40,capacity,up,0
          A,2025-06-03,T-40,capacity,up,0
          B,2025-06-01,T-40,capacity,up,5
      - input: ref('stg_reported_result_periods')
        format: csv
        rows: |
          baa,test,direction,start_date,end_date
          C,,up,2025-06-02,2025-06-02
          C,flexibility,,2025-06-02,2025-06-02
      - input: ref('stg_reported_uncertainty')
        format: csv
        rows: |
          baa,trade_date,run,direction,uncertainty_mw,diversity_benefit_mw
          D,2025-06-01,T-40,up,100,40
          D,2025-06-02,T-40,up,100,
          D,2025-06-03,FMM,up,100,
      - {input: "ref('stg_reported_requirements')", rows: []}
      - input: ref('dim_trade_dates')
        rows: [{trade_date: 2025-06-01}, {trade_date: 2025-06-02}, {trade_date: 2025-06-03}]
    expect:
      format: csv
      rows: |
        baa,trade_date,direction,expects_capacity,expects_flexibility,expects_uncertainty,expects_benefit
        A,2025-06-01,up,true,false,false,false
        A,2025-06-02,up,true,false,false,false
        A,2025-06-03,up,true,false,false,false
        C,2025-06-02,up,true,true,false,false
        C,2025-06-02,down,false,true,false,false
        D,2025-06-01,up,false,false,true,true
        D,2025-06-02,up,false,false,true,false

  - name: a_whole_list_passes_the_intervals_that_it_leaves_out
    model: int_reported_results
    description: >
      The list is whole for upward flexibility on 2 June. A shortfall of 0.5 fails, though a
      tolerance would pass it, and one of 0 passes. A listed row that is blank stays unknown. The
      other test and the next day have only their own rows.
    given:
      - input: ref('stg_reported_results')
        format: csv
        rows: |
          baa,interval_start,trade_date,interval_number,run,test,direction,shortfall_mw
          A,2025-06-02 20:00:00+00,2025-06-02,1,T-40,flexibility,up,0.5
          A,2025-06-02 20:15:00+00,2025-06-02,2,T-40,flexibility,up,
          A,2025-06-02 20:30:00+00,2025-06-02,3,T-40,capacity,up,0
      - input: ref('int_reported_days')
        format: sql
        rows: |
          select 'A' as baa, date '2025-06-02' as trade_date, 'T-40' as run, 'up' as direction,
            ['flexibility'] as listed_tests
      - input: ref('dim_intervals')
        format: csv
        rows: |
          interval_start,fmm_interval_start,trade_date,fmm_interval_number
          2025-06-02 20:00:00+00,2025-06-02 20:00:00+00,2025-06-02,1
          2025-06-02 20:15:00+00,2025-06-02 20:15:00+00,2025-06-02,2
          2025-06-02 20:30:00+00,2025-06-02 20:30:00+00,2025-06-02,3
          2025-06-02 20:35:00+00,2025-06-02 20:30:00+00,2025-06-02,3
          2025-06-03 20:45:00+00,2025-06-03 20:45:00+00,2025-06-03,4
      - {input: "ref('stg_reported_uncertainty')", rows: []}
      - {input: "ref('fct_uncertainty')", rows: []}
      - input: ref('dim_trade_dates')
        rows: [{trade_date: 2025-06-02}, {trade_date: 2025-06-03}]
      - input: ref('int_balancing_areas')
        rows: [{baa: A}]
    expect:
      format: csv
      rows: |
        interval_number,test,is_failed
        1,flexibility,true
        2,flexibility,
        3,flexibility,false
        3,capacity,false
