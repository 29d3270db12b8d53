unit_tests:
  - name: a_failure_is_set_against_the_mean_pass
    model: fct_failure_causes
    description: >
      A's two passes have a mean margin of 90, capability of 390 and a change in load of 100. Its
      failure lost 110: 70 of capability, 50 of load and 10 of uncertainty, with 20 more benefit. Its
      pass of May is no part of that. B has no pass. C lost most to load. The market failed D,
      whose terms are all as usual.
    given:
      - input: ref('int_cause_terms')
        format: csv
        rows: |
          baa,test,direction,month_start,clock_hour,interval_number,is_likely_failed,estimated_margin_mw,by_capability_mw,by_load_change_mw,by_uncertainty_mw,by_benefit_mw,by_load_mw,by_generation_mw
          A,flexibility,up,2025-06-01,18,2,false,100,-380,80,300,-100,,
          A,flexibility,up,2025-06-01,18,2,false,80,-400,120,300,-100,,
          A,flexibility,up,2025-05-01,18,2,false,600,-900,100,300,-100,,
          A,flexibility,up,2025-06-01,18,2,true,-20,-320,150,310,-120,,
          B,flexibility,up,2025-06-01,18,2,true,-20,-320,150,310,-120,,
          C,capacity,up,2025-06-01,18,2,false,50,-100,,,,1000,-950
          C,capacity,up,2025-06-01,18,2,true,-10,-90,,,,1080,-980
          D,capacity,up,2025-06-01,18,2,false,50,-100,,,,1000,-950
          D,capacity,up,2025-06-01,18,2,true,50,-100,,,,1000,-950
    expect:
      format: csv
      rows: |
        baa,compared_intervals,margin_lost_mw,from_capability_mw,from_load_change_mw,from_uncertainty_mw,from_benefit_mw,from_load_mw,from_generation_mw,main_cause,null_reason
        A,2,110,70,50,10,-20,0,0,capability,
        B,0,,,,,,,,,No pass at this time of day in the month to compare with.
        C,1,60,10,0,0,0,80,-30,load,
        D,1,0,0,0,0,0,0,0,,No term is worse than in the passes.

  - name: lost_capability_is_split_by_fuel
    model: fct_failure_causes_by_fuel
    description: >
      In the passes of the 2nd and 3rd, gas gave 100 and 140, and imports 20 and nothing. In the
      failure gas gave 50 and hydro 10. That is 70 of the 75 MW lost. On the 5th a value is missing,
      so that pass does not count.
    given:
      - input: ref('int_cause_terms')
        format: csv
        rows: |
          baa,interval_start,test,direction,month_start,clock_hour,interval_number,is_likely_failed
          A,2025-06-02 07:00Z,flexibility,up,2025-06-01,1,1,false
          A,2025-06-03 07:00Z,flexibility,up,2025-06-01,1,1,false
          A,2025-06-04 07:00Z,flexibility,up,2025-06-01,1,1,true
          A,2025-06-05 07:00Z,flexibility,up,2025-06-01,1,1,false
      - input: ref('fct_capability_by_fuel')
        format: csv
        rows: |
          baa,interval_start,run,kind,fuel,ramp_up_mw,bid_range_up_mw
          A,2025-06-02 07:00Z,T-40,generation,gas,100,999
          A,2025-06-02 07:00Z,T-40,import,intertie,20,999
          A,2025-06-03 07:00Z,T-40,generation,gas,140,999
          A,2025-06-04 07:00Z,T-40,generation,gas,50,999
          A,2025-06-04 07:00Z,T-55,generation,gas,999,999
          A,2025-06-04 07:00Z,T-40,generation,hydro,10,999
          A,2025-06-05 07:00Z,T-40,generation,gas,999,999
          A,2025-06-05 07:00Z,T-40,generation,hydro,,999
      - input: ref('fct_failure_causes')
        format: csv
        rows: |
          baa,interval_start,test,direction,from_capability_mw,caveat_flags
          A,2025-06-04 07:00Z,flexibility,up,75,0
    expect:
      format: csv
      rows: |
        fuel,from_capability_mw
        gas,70
        imports,10
        hydro,-10
        unexplained,5

  - name: every_likely_failure_is_counted_under_one_cause
    model: rpt_failure_causes
    description: >
      Of four likely failures, two lost most to capability, one to load, and one has no terms. The
      fifth test likely passed.
    given:
      - input: ref('fct_possible_failures')
        format: csv
        rows: |
          baa,interval_start,trade_date,test,direction,is_certain,is_likely_failed
          A,2025-06-02 07:00Z,2025-06-02,capacity,up,true,true
          A,2025-06-02 07:15Z,2025-06-02,capacity,up,false,true
          A,2025-06-02 07:30Z,2025-06-02,capacity,up,false,true
          A,2025-06-02 07:45Z,2025-06-02,capacity,up,true,true
          A,2025-06-02 08:00Z,2025-06-02,capacity,up,false,false
      - input: ref('fct_failure_causes')
        format: csv
        rows: |
          baa,interval_start,test,direction,main_cause,margin_lost_mw,from_capability_mw,from_load_mw,from_generation_mw,from_net_imports_mw,from_adders_mw
          A,2025-06-02 07:00Z,capacity,up,capability,100,100,0,0,0,0
          A,2025-06-02 07:15Z,capacity,up,capability,60,50,10,0,0,0
          A,2025-06-02 07:30Z,capacity,up,load,50,0,80,-30,0,0
      - input: ref('int_periods')
        rows: [{trade_date: 2025-06-02, period_type: month, period_start: 2025-06-01}]
    expect:
      format: csv
      rows: |
        cause,likely_failed_intervals,failed_intervals,share_pct,explained_intervals,avg_margin_lost_mw
        capability,2,1,50,3,50
        load,1,0,25,3,30
        generation,0,0,0,3,-10
        net_imports,0,0,0,3,0
        adders,0,0,0,3,0
        unknown,1,1,25,3,
