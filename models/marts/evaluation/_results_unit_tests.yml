unit_tests:
  - name: reported_results_win
    model: fct_test_results
    description: >
      A's reported pass wins, but its half-blank row does not. B's upward failure is listed as
      invalid twice, which flags it once and leaves its pass alone. C's reported failure shows no
      deficit, and wins over its reported requirement. E's requirement settles our range, and F's
      meets no ramp.
    overrides:
      vars: {use_reported: true}
    given:
      - {input: "ref('int_reported_days')", rows: []}
      - {input: "ref('stg_transfer_limits')", rows: []}
      - input: ref('fct_capacity_tests')
        format: csv
        rows: |
          baa,interval_start,run,direction,requirement_low_mw,requirement_high_mw,capability_mw,is_failed,shortfall_low_mw,shortfall_high_mw
          A,2025-06-02 20:00:00+00,T-40,up,50,50,40,true,10,10
          B,2025-06-02 20:00:00+00,T-40,up,50,50,40,true,10,10
          B,2025-06-02 20:00:00+00,T-40,down,50,50,40,true,10,10
      - input: ref('fct_flexibility_tests')
        format: csv
        rows: |
          baa,interval_start,run,direction,requirement_low_mw,requirement_high_mw,capability_mw,is_failed,shortfall_low_mw,shortfall_high_mw
          A,2025-06-02 20:00:00+00,T-40,up,50,50,45,true,5,5
          B,2025-06-02 20:00:00+00,T-40,up,50,50,60,false,0,0
          E,2025-06-02 20:00:00+00,T-40,up,50,90,60,,0,30
      - input: ref('int_reported_results')
        format: csv
        rows: |
          baa,interval_start,run,test,direction,requirement_mw,capability_mw,is_failed
          A,2025-06-02 20:00:00+00,T-40,capacity,up,30,40,false
          A,2025-06-02 20:00:00+00,T-40,flexibility,up,30,,
          C,2025-06-02 20:00:00+00,T-40,flexibility,up,30,40,true
          D,2025-06-02 20:00:00+00,T-40,capacity,up,30,,
      - input: ref('stg_invalid_failures')
        format: csv
        rows: |
          baa,interval_start,test,direction
          B,2025-06-02 20:00:00+00,,up
          B,2025-06-02 20:00:00+00,capacity,up
          C,2025-06-02 20:00:00+00,capacity,
      - input: ref('int_reported_requirements')
        format: csv
        rows: |
          baa,interval_start,run,test,direction,requirement_mw,capability_mw,is_failed
          C,2025-06-02 20:00:00+00,T-40,flexibility,up,20,45,false
          E,2025-06-02 20:00:00+00,T-40,flexibility,up,70,60,true
          F,2025-06-02 20:00:00+00,T-40,flexibility,up,70,,
    expect:
      format: csv
      rows: |
        baa,test,direction,basis,margin_mw,shortfall_mw,is_failed,is_invalid,null_reason
        A,capacity,up,reported,10,0,false,false,
        A,flexibility,up,computed,-5,5,true,false,
        B,capacity,up,computed,-10,10,true,true,
        B,capacity,down,computed,-10,10,true,false,
        B,flexibility,up,computed,10,0,false,false,
        C,flexibility,up,reported,10,0,true,false,
        D,capacity,up,reported,,,,false,Missing reported capability.
        E,flexibility,up,computed,-10,10,true,false,
        F,flexibility,up,computed,,,,false,Missing ramp capability.

  - name: reported_results_can_be_ignored
    model: fct_test_results
    description: >
      With `use_reported` false only our results are left.
    overrides:
      vars: {use_reported: false}
    given:
      - {input: "ref('int_reported_days')", rows: []}
      - {input: "ref('stg_transfer_limits')", rows: []}
      - input: ref('fct_capacity_tests')
        format: csv
        rows: |
          baa,interval_start,run,direction,requirement_low_mw,requirement_high_mw,capability_mw,is_failed
          A,2025-06-02 20:00:00+00,T-40,up,50,50,40,true
      - input: ref('fct_flexibility_tests')
        rows: []
      - input: ref('int_reported_results')
        format: csv
        rows: |
          baa,interval_start,run,test,direction,requirement_mw,capability_mw,is_failed
          A,2025-06-02 20:00:00+00,T-40,capacity,up,30,40,false
          A,2025-06-02 20:00:00+00,T-40,flexibility,up,30,,
      - input: ref('stg_invalid_failures')
        rows: []
      - input: ref('int_reported_requirements')
        format: csv
        rows: |
          baa,interval_start,run,test,direction,requirement_mw,capability_mw,is_failed
          E,2025-06-02 20:00:00+00,T-40,flexibility,up,70,60,true
    expect:
      format: csv
      rows: |
        baa,test,basis,is_failed
        A,capacity,computed,true

  - name: reconciliation_names_the_term
    model: fct_reconciliation
    description: >
      Our flexibility requirement is 265, as in the worked example. A agrees. B's is 15 lower: the
      undersupply. C's is 20 lower: the cap on the discount. D reports 40 more uncertainty. E is 30
      higher, as without the credit, and has other capability. F's gap matches nothing. G differs in
      verdict alone. In capacity, H lacks our adder, and I has uncertainty that our rules do not
      add.
      J has no result of ours. K lacks both adders. We have only a range for L and M.
    given:
      - input: ref('fct_flexibility_tests')
        format: csv
        rows: |
          baa,interval_start,run,direction,requirement_mw,capability_mw,is_failed,uncertainty_mw,diversity_benefit_mw,credit_mw,transfer_capability_mw,discount_mw,undersupply_mw,requirement_low_mw,requirement_high_mw
          A,2025-06-02 20:00:00+00,T-40,up,265,263,false,300,120,50,150,150,15,265,265
          B,2025-06-02 20:00:00+00,T-40,up,265,263,false,300,120,50,150,150,15,265,265
          C,2025-06-02 20:00:00+00,T-40,up,265,263,false,300,120,50,150,150,15,265,265
          D,2025-06-02 20:00:00+00,T-40,up,265,263,false,300,120,50,150,150,15,265,265
          E,2025-06-02 20:00:00+00,T-40,up,265,263,false,300,120,50,150,150,15,265,265
          F,2025-06-02 20:00:00+00,T-40,up,265,263,false,300,120,50,150,150,15,265,265
          G,2025-06-02 20:00:00+00,T-40,up,265,263,false,300,120,50,150,150,15,265,265
          L,2025-06-02 20:00:00+00,T-40,up,,400,false,300,,50,500,,0,50,350
          M,2025-06-02 20:00:00+00,T-40,up,,400,false,300,,50,500,,0,50,350
      - input: ref('fct_capacity_tests')
        format: csv
        rows: |
          baa,interval_start,run,direction,requirement_mw,capability_mw,is_failed,uncertainty_mw,diversity_benefit_mw,intertie_adder_mw,requirement_low_mw,requirement_high_mw
          H,2025-06-02 20:00:00+00,T-40,up,62,60,true,0,0,12,62,62
          I,2025-06-02 20:00:00+00,T-40,up,50,60,false,0,0,0,50,50
          J,2025-06-02 20:00:00+00,T-40,up,,60,,0,0,0,,
          K,2025-06-02 20:00:00+00,T-40,up,122,60,true,100,40,12,122,122
      - input: ref('int_reported_results')
        format: csv
        rows: |
          baa,interval_start,run,direction,requirement_mw,capability_mw,is_failed,uncertainty_mw,diversity_benefit_mw,test
          A,2025-06-02 20:00:00+00,T-40,up,265.004,263,false,,,flexibility
          B,2025-06-02 20:00:00+00,T-40,up,250,263,false,,,flexibility
          C,2025-06-02 20:00:00+00,T-40,up,245,263,false,,,flexibility
          D,2025-06-02 20:00:00+00,T-40,up,305,263,true,340,136,flexibility
          E,2025-06-02 20:00:00+00,T-40,up,295,300,false,,,flexibility
          F,2025-06-02 20:00:00+00,T-40,up,264,263,false,,,flexibility
          G,2025-06-02 20:00:00+00,T-40,up,265,263,true,,,flexibility
          H,2025-06-02 20:00:00+00,T-40,up,50,60,false,,,capacity
          I,2025-06-02 20:00:00+00,T-40,up,110,60,true,100,40,capacity
          J,2025-06-02 20:00:00+00,T-40,up,50,60,false,,,capacity
          K,2025-06-02 20:00:00+00,T-40,up,50,60,false,,,capacity
          L,2025-06-02 20:00:00+00,T-40,up,230,400,false,,,flexibility
          M,2025-06-02 20:00:00+00,T-40,up,351,400,false,,,flexibility
    expect:
      format: csv
      rows: |
        baa,capability_difference_mw,explained_by
        A,0,
        B,0,undersupply
        C,0,transfer_capability
        D,0,uncertainty
        E,37,credit and capability
        F,0,unknown
        G,0,verdict
        H,0,intertie_adder
        I,0,uncertainty
        K,0,both_adders
        L,0,within_range
        M,0,unknown

  - name: the_markets_terms_are_set_beside_ours
    model: fct_requirement_reconciliation
    description: >
      A agrees. B has another credit. C's lies within our range, and its benefit is unknown.
    given:
      - input: ref('int_reported_requirements')
        format: csv
        rows: |
          baa,interval_start,run,direction,requirement_mw,net_uncertainty_mw,transfer_capability_mw,credit_mw
          A,2025-06-02 20:00:00+00,T-40,up,230,180,500,50
          B,2025-06-02 20:00:00+00,T-40,up,200,180,500,80
          C,2025-06-02 20:00:00+00,T-40,up,230,180,500,
      - input: ref('fct_flexibility_tests')
        format: csv
        rows: |
          baa,interval_start,run,direction,requirement_low_mw,requirement_high_mw,uncertainty_mw,diversity_benefit_mw,transfer_capability_mw,credit_mw
          A,2025-06-02 20:00:00+00,T-40,up,230,230,300,120,500,50
          B,2025-06-02 20:00:00+00,T-40,up,230,230,300,120,500,50
          C,2025-06-02 20:00:00+00,T-40,up,50,350,300,,500,50
    expect:
      format: csv
      rows: |
        baa,computed_net_uncertainty_mw,requirement_differs,differing_terms
        A,180,false,
        B,180,true,credit
        C,,false,
