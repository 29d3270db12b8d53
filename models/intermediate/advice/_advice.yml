models:
  - name: int_cause_terms
    description: >
      The terms of the final run's likely failures and of the likely passes to set them against,
      each signed so that more means worse.

unit_tests:
  - name: terms_are_signed_so_that_more_is_worse
    model: int_cause_terms
    description: >
      A fails upward: 100 + 300 + 15 less the 150 that the ties allow of 120 + 50 is 265, against 261.
      B is undetermined downward, with a typical benefit of 150 and all 40 of the undersupply: its
      requirement is 100 + 300 - 150 - 40 = 210, against 190. C fails the capacity test by 8 with
      adders of 30. D only passes, so there is nothing to compare, and E's failure is invalid.
    given:
      - input: ref('fct_test_results')
        format: csv
        rows: |
          baa,interval_start,trade_date,hour_ending,interval_number,run,test,direction,is_failed,is_likely_failed,is_invalid
          A,2025-06-02 07:00Z,2025-06-02,1,1,T-40,flexibility,up,true,true,false
          B,2025-06-02 07:00Z,2025-06-02,1,1,T-40,flexibility,down,,true,false
          C,2025-06-02 07:00Z,2025-06-02,25,1,T-40,capacity,up,true,true,false
          D,2025-06-02 07:00Z,2025-06-02,1,1,T-40,capacity,up,false,false,false
          E,2025-06-02 07:00Z,2025-06-02,1,1,T-40,capacity,up,true,true,true
      - input: ref('fct_flexibility_tests')
        format: csv
        rows: |
          baa,interval_start,run,direction,load_change_mw,uncertainty_mw,diversity_benefit_mw,estimated_benefit_mw,credit_mw,estimated_credit_mw,transfer_capability_mw,undersupply_mw,capability_mw,estimated_margin_mw
          A,2025-06-02 07:00Z,T-40,up,100,300,120,120,50,50,150,15,261,-4
          A,2025-06-02 07:00Z,T-55,up,900,300,120,120,50,50,150,15,261,-804
          B,2025-06-02 07:00Z,T-40,down,-100,300,,150,,0,500,,190,-20
      - input: ref('fct_capacity_tests')
        format: csv
        rows: |
          baa,interval_start,run,direction,load_mw,generation_mw,import_mw,export_mw,intertie_adder_mw,uncertainty_mw,diversity_benefit_mw,capability_mw,estimated_margin_mw
          C,2025-06-02 07:00Z,T-40,up,1100,1000,100,50,10,50,30,72,-8
          D,2025-06-02 07:00Z,T-40,up,1100,1000,100,50,0,0,0,72,22
          E,2025-06-02 07:00Z,T-40,up,1100,1000,100,50,0,0,0,10,-40
    expect:
      format: csv
      rows: |
        baa,clock_hour,is_certain,by_capability_mw,by_load_change_mw,by_uncertainty_mw,by_benefit_mw,by_credit_mw,by_transfer_capability_mw,by_undersupply_mw,by_load_mw,by_generation_mw,by_net_imports_mw,by_adders_mw
        A,1,true,-261,100,300,-120,-50,20,15,,,,
        B,1,false,-190,100,300,-150,0,0,-40,,,,
        C,2,true,-72,,,,,,,1100,-1000,-50,30
