unit_tests:
  - name: the_estimate_and_a_posted_limit_give_a_likely_verdict
    model: fct_test_results
    description: >
      The tolerance is 3. A's estimate fails and B's does not. The others have a posted limit. C's
      goes to its closer test, though not in the advisory run. D's is explained by a failure, and
      E's by an invalid one. F passed, G was not evaluated, and H's limit is of the other market or
      direction.
    given:
      - input: ref('fct_capacity_tests')
        format: csv
        rows: |
          baa,interval_start,run,direction,is_failed,shortfall_high_mw,estimated_margin_mw
          C,2025-06-02 20:00:00+00,T-40,up,,20,30
          D,2025-06-02 20:00:00+00,T-40,up,true,20,-20
          E,2025-06-02 20:00:00+00,T-40,up,,20,-10
      - input: ref('fct_flexibility_tests')
        format: csv
        rows: |
          baa,interval_start,run,direction,is_failed,shortfall_high_mw,estimated_margin_mw,tolerance_mw
          A,2025-06-02 20:00:00+00,T-40,up,,160,-10,3
          B,2025-06-02 20:00:00+00,T-40,up,,153,-3,3
          C,2025-06-02 20:00:00+00,T-40,up,,130,20,3
          C,2025-06-02 20:00:00+00,T-55,up,,130,20,3
          D,2025-06-02 20:00:00+00,T-40,up,,130,20,3
          E,2025-06-02 20:00:00+00,T-40,up,,130,20,3
          F,2025-06-02 20:00:00+00,T-40,up,false,0,200,3
          G,2025-06-02 20:00:00+00,T-40,up,,,,3
          H,2025-06-02 20:00:00+00,T-40,up,,130,20,3
      - input: ref('stg_transfer_limits')
        format: csv
        rows: |
          baa,interval_start,market,direction
          C,2025-06-02 20:00:00+00,FMM,up
          D,2025-06-02 20:00:00+00,FMM,up
          E,2025-06-02 20:00:00+00,FMM,up
          F,2025-06-02 20:00:00+00,FMM,up
          G,2025-06-02 20:00:00+00,FMM,up
          H,2025-06-02 20:00:00+00,RTD,up
          H,2025-06-02 20:00:00+00,FMM,down
      - input: ref('stg_invalid_failures')
        rows: [{baa: E, interval_start: "2025-06-02 20:00:00+00", test: capacity}]
      - {input: "ref('int_reported_results')", rows: []}
      - {input: "ref('int_reported_requirements')", rows: []}
      - {input: "ref('int_reported_days')", rows: []}
    expect:
      format: csv
      rows: |
        baa,run,test,is_failed,is_likely_failed
        A,T-40,flexibility,,true
        B,T-40,flexibility,,false
        C,T-40,capacity,,false
        C,T-40,flexibility,,true
        C,T-55,flexibility,,false
        D,T-40,capacity,true,true
        D,T-40,flexibility,,false
        E,T-40,capacity,,false
        E,T-40,flexibility,,false
        F,T-40,flexibility,false,false
        G,T-40,flexibility,,
        H,T-40,flexibility,,false

  - name: a_listed_failure_has_its_shortfall
    model: fct_test_results
    description: >
      A is listed with a shortfall. B and C passed, with no figures: our margin agrees with B's pass
      and not with C's. D's result is missing from a day that has others.
    given:
      - {input: "ref('fct_flexibility_tests')", rows: []}
      - input: ref('fct_capacity_tests')
        format: csv
        rows: |
          baa,interval_start,trade_date,run,direction,is_failed,shortfall_low_mw,shortfall_high_mw,estimated_margin_mw
          B,2025-06-02 20:00:00+00,2025-06-02,T-40,up,false,0,0,12
          C,2025-06-02 20:00:00+00,2025-06-02,T-40,up,true,9,9,-9
          D,2025-06-02 20:00:00+00,2025-06-02,T-40,up,false,0,0,12
      - input: ref('int_reported_results')
        format: csv
        rows: |
          baa,interval_start,trade_date,run,test,direction,shortfall_mw,is_failed
          A,2025-06-02 20:00:00+00,2025-06-02,T-40,capacity,up,25,true
          B,2025-06-02 20:00:00+00,2025-06-02,T-40,capacity,up,,false
          C,2025-06-02 20:00:00+00,2025-06-02,T-40,capacity,up,,false
      - input: ref('int_reported_days')
        format: csv
        rows: |
          baa,trade_date,run,direction,expects_capacity
          B,2025-06-02,T-40,up,true
          D,2025-06-02,T-40,up,true
      - {input: "ref('int_reported_requirements')", rows: []}
      - {input: "ref('stg_invalid_failures')", rows: []}
      - {input: "ref('stg_transfer_limits')", rows: []}
    expect:
      format: csv
      rows: |
        baa,basis,is_failed,shortfall_mw,margin_mw,estimated_margin_mw,caveat
        A,reported,true,25,-25,-25,
        B,reported,false,0,,12,
        C,reported,false,0,,,
        D,computed,false,0,,12,reported value missing
