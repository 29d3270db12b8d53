unit_tests:
  - name: flexibility_requirement_and_tolerance
    model: fct_flexibility_tests
    description: >
      Load rises 100, uncertainty is 300 and the benefit 120. An export of 50 is a credit, but
      import capability caps the discount at 150. Undersupply of 40 less conformance of 25 adds 15.
      Against 265, the tolerance of 3 passes 263 and 262 and fails 261. Downward, 1% of 80 is under
      the 1 MW minimum.
    given:
      - {input: "ref('stg_area_capability')", rows: []}
      - {input: "ref('int_typical_benefits')", rows: []}
      - input: ref('int_test_inputs')
        format: csv
        rows: |
          baa,interval_start,trade_date,hour_ending,run,load_mw,start_load_mw,ramp_up_mw,ramp_down_mw,net_import_capability_mw,net_export_capability_mw
          A,2025-06-02 20:00:00+00,2025-06-02,14,T-75,1100,,263,-56,150,500
          A,2025-06-02 20:00:00+00,2025-06-02,14,T-55,1100,,262,-56.5,150,500
          A,2025-06-02 20:00:00+00,2025-06-02,14,T-40,1100,,261,0,150,500
      - input: ref('int_hour_starts')
        format: csv
        rows: |
          baa,trade_date,hour_ending,load_mw,net_transfer_mw,undersupply_mw,load_conformance_mw
          A,2025-06-02,14,1000,-50,40,25
      - input: ref('dim_trade_dates')
        format: csv
        rows: |
          trade_date,flexibility_adds_undersupply,undersupply_excludes_conformance,flexibility_tolerance_pct,flexibility_tolerance_mw
          2025-06-02,true,true,1,1
      - input: ref('fct_tie_capability')
        rows: []
      - input: ref('fct_uncertainty')
        format: csv
        rows: |
          baa,interval_start,run,direction,uncertainty_mw,diversity_benefit_mw
          A,2025-06-02 20:00:00+00,T-75,up,300,120
          A,2025-06-02 20:00:00+00,T-75,down,80,20
          A,2025-06-02 20:00:00+00,T-55,up,300,120
          A,2025-06-02 20:00:00+00,T-55,down,80,20
          A,2025-06-02 20:00:00+00,T-40,up,300,120
          A,2025-06-02 20:00:00+00,T-40,down,80,20
    expect:
      format: csv
      rows: |
        run,direction,load_change_mw,credit_mw,discount_mw,discount_source,undersupply_mw,requirement_mw,tolerance_mw,margin_mw,is_failed,shortfall_mw
        T-75,up,100,50,150,transfer_capability,15,265,3,-2,false,0
        T-55,up,100,50,150,transfer_capability,15,265,3,-3,false,0
        T-40,up,100,50,150,transfer_capability,15,265,3,-4,true,4
        T-75,down,100,0,20,benefit_and_credit,15,-55,1,-1,false,0
        T-55,down,100,0,20,benefit_and_credit,15,-55,1,-1.5,true,1.5
        T-40,down,100,0,20,benefit_and_credit,15,-55,1,55,false,0

  - name: flexibility_sources_and_gaps
    model: fct_flexibility_tests
    description: >
      A supplies its own start load and import capability, takes export capability from ties, and
      has negative conformance. B's conformance is above its undersupply, and it has no downward
      uncertainty or import capability. C lacks the interval before the hour. D's date has no
      undersupply rule.
    given:
      - {input: "ref('stg_area_capability')", rows: []}
      - {input: "ref('int_typical_benefits')", rows: []}
      - input: ref('int_test_inputs')
        format: csv
        rows: |
          baa,interval_start,trade_date,hour_ending,run,load_mw,start_load_mw,ramp_up_mw,ramp_down_mw,net_import_capability_mw,net_export_capability_mw
          A,2025-06-02 20:00:00+00,2025-06-02,14,T-40,1000,990,500,500,200,
          B,2025-06-02 20:00:00+00,2025-06-02,14,T-40,1000,,500,500,,200
          C,2025-06-02 20:00:00+00,2025-06-02,14,T-40,1000,,500,,200,200
          D,2022-05-31 20:00:00+00,2022-05-31,14,T-40,1000,,500,500,200,200
      - input: ref('int_hour_starts')
        format: csv
        rows: |
          baa,trade_date,hour_ending,load_mw,net_transfer_mw,undersupply_mw,load_conformance_mw
          A,2025-06-02,14,900,70,30,-10
          B,2025-06-02,14,1000,0,30,45
          C,2025-06-02,14,,,,
          D,2022-05-31,14,1000,0,30,0
      - input: ref('dim_trade_dates')
        format: csv
        rows: |
          trade_date,flexibility_adds_undersupply,undersupply_excludes_conformance,flexibility_tolerance_pct,flexibility_tolerance_mw
          2025-06-02,true,true,1,1
          2022-05-31,false,true,1,1
      - input: ref('fct_tie_capability')
        format: csv
        rows: |
          baa,trade_date,hour_ending,net_import_capability_mw,net_export_capability_mw
          A,2025-06-02,14,5,90
      - input: ref('fct_uncertainty')
        format: csv
        rows: |
          baa,interval_start,run,direction,uncertainty_mw,diversity_benefit_mw
          A,2025-06-02 20:00:00+00,T-40,up,100,40
          A,2025-06-02 20:00:00+00,T-40,down,100,40
          B,2025-06-02 20:00:00+00,T-40,up,100,40
          C,2025-06-02 20:00:00+00,T-40,up,100,40
          C,2025-06-02 20:00:00+00,T-40,down,100,40
          D,2022-05-31 20:00:00+00,T-40,up,100,40
          D,2022-05-31 20:00:00+00,T-40,down,100,40
    expect:
      format: csv
      rows: |
        baa,direction,undersupply_mw,requirement_mw,is_failed,shortfall_mw,null_reason
        A,up,30,100,false,0,
        A,down,30,-30,false,0,
        B,up,0,,,,Missing net import or export capability.
        B,down,0,,,,"Missing uncertainty, diversity benefit."
        C,up,,,,,"Missing load before the hour, transfer before the hour, undersupply or conformance before the hour."
        C,down,,,,,"Missing load before the hour, transfer before the hour, undersupply or conformance before the hour, ramp capability."
        D,up,0,60,false,0,
        D,down,0,60,false,0,

  - name: unknown_terms_bound_the_requirement
    model: fct_flexibility_tests
    description: >
      Load rises 100, uncertainty is 300, the credit 50 and import capability 500. With no benefit
      known the requirement is 50 to 350: 347 passes, 46 fails and 200 is undetermined. TIED's
      import capability of 40 sets the discount whatever the benefit. CREDIT has a benefit of 120
      and no transfer. SHORT has undersupply of 40 and blank conformance, and ZERO has neither
      column. The estimate takes the typical benefit, no credit and all the undersupply.
    given:
      - {input: "ref('stg_area_capability')", rows: []}
      - input: ref('int_typical_benefits')
        format: csv
        rows: |
          baa,trade_date,hour_ending,direction,benefit_pct
          PASS,2025-06-02,14,up,50
          FAIL,2025-06-02,14,up,20
          OPEN,2025-06-02,14,up,50
          TIED,2025-06-02,14,up,50
      - input: ref('int_test_inputs')
        format: csv
        rows: |
          baa,interval_start,trade_date,hour_ending,run,load_mw,start_load_mw,ramp_up_mw,ramp_down_mw,net_import_capability_mw,net_export_capability_mw
          PASS,2025-06-02 20:00:00+00,2025-06-02,14,T-40,1100,1000,347,,500,500
          FAIL,2025-06-02 20:00:00+00,2025-06-02,14,T-40,1100,1000,46,,500,500
          OPEN,2025-06-02 20:00:00+00,2025-06-02,14,T-40,1100,1000,200,,500,500
          TIED,2025-06-02 20:00:00+00,2025-06-02,14,T-40,1100,1000,200,,40,500
          CREDIT,2025-06-02 20:00:00+00,2025-06-02,14,T-40,1100,1000,200,,500,500
          SHORT,2025-06-02 20:00:00+00,2025-06-02,14,T-40,1100,1000,200,,500,500
          ZERO,2025-06-02 20:00:00+00,2025-06-02,14,T-40,1100,1000,200,,500,500
      - input: ref('int_hour_starts')
        format: csv
        rows: |
          baa,trade_date,hour_ending,net_transfer_mw,undersupply_mw,load_conformance_mw,lacks_undersupply
          PASS,2025-06-02,14,-50,0,0,false
          FAIL,2025-06-02,14,-50,0,0,false
          OPEN,2025-06-02,14,-50,0,0,false
          TIED,2025-06-02,14,-50,0,0,false
          CREDIT,2025-06-02,14,,0,0,false
          SHORT,2025-06-02,14,-50,40,,false
          ZERO,2025-06-02,14,-50,0,0,true
      - input: ref('dim_trade_dates')
        format: csv
        rows: |
          trade_date,flexibility_adds_undersupply,undersupply_excludes_conformance,flexibility_tolerance_pct,flexibility_tolerance_mw
          2025-06-02,true,true,1,1
      - {input: "ref('fct_tie_capability')", rows: []}
      - input: ref('fct_uncertainty')
        format: csv
        rows: |
          baa,trade_date,hour_ending,interval_start,run,direction,uncertainty_mw,diversity_benefit_mw,caveat_flags
          PASS,2025-06-02,14,2025-06-02 20:00:00+00,T-40,up,300,,0
          FAIL,2025-06-02,14,2025-06-02 20:00:00+00,T-40,up,300,,0
          OPEN,2025-06-02,14,2025-06-02 20:00:00+00,T-40,up,300,,0
          TIED,2025-06-02,14,2025-06-02 20:00:00+00,T-40,up,300,,0
          CREDIT,2025-06-02,14,2025-06-02 20:00:00+00,T-40,up,300,120,0
          SHORT,2025-06-02,14,2025-06-02 20:00:00+00,T-40,up,300,120,0
          ZERO,2025-06-02,14,2025-06-02 20:00:00+00,T-40,up,300,120,4
    expect:
      format: csv
      rows: |
        baa,direction,estimated_benefit_mw,estimated_credit_mw,estimated_margin_mw,requirement_mw,requirement_low_mw,requirement_high_mw,is_failed,shortfall_mw,shortfall_low_mw,shortfall_high_mw,caveat
        PASS,up,150,50,147,,50,350,false,0,0,0,
        FAIL,up,60,50,-244,,50,350,true,,4,304,
        OPEN,up,150,50,0,,50,350,,,0,150,
        TIED,up,150,50,-160,360,360,360,true,160,160,160,
        CREDIT,up,120,0,-80,,-100,280,,,0,80,
        SHORT,up,120,50,-70,,230,270,true,,30,70,
        ZERO,up,120,50,-30,230,230,230,true,30,30,30,thin sample; undersupply taken as zero
        PASS,down,,0,,,,,,,,,
        FAIL,down,,0,,,,,,,,,
        OPEN,down,,0,,,,,,,,,
        TIED,down,,0,,,,,,,,,
        CREDIT,down,,0,,,,,,,,,
        SHORT,down,,0,,,,,,,,,
        ZERO,down,,0,,,,,,,,,undersupply taken as zero

  - name: stand_ins_for_an_areas_own_terms_are_marked
    model: fct_flexibility_tests
    description: >
      A supplied its start load and import capability the day before, and LATE only the day after.
      An absent tie marks TIE downward, where ties are used. OWN supplies everything.
    given:
      - input: ref('int_test_inputs')
        format: csv
        rows: |
          baa,trade_date,hour_ending,start_load_mw,ramp_up_mw,net_import_capability_mw,net_export_capability_mw
          A,2025-06-02,14,,100,,
          LATE,2025-06-02,14,,100,,
          TIE,2025-06-02,14,,100,200,
          OWN,2025-06-02,14,990,100,200,200
      - input: ref('stg_area_capability')
        format: csv
        rows: |
          baa,trade_date,start_load_mw,net_import_capability_mw
          A,2025-06-01,990,200
          LATE,2025-06-03,990,200
          OWN,2025-06-02,990,200
      - input: ref('int_hour_starts')
        format: csv
        rows: |
          baa,trade_date,hour_ending,load_mw
          A,2025-06-02,14,1000
          LATE,2025-06-02,14,1000
          TIE,2025-06-02,14,1000
          OWN,2025-06-02,14,1000
      - input: ref('fct_tie_capability')
        format: csv
        rows: |
          baa,trade_date,hour_ending,net_import_capability_mw,net_export_capability_mw,caveat_flags
          A,2025-06-02,14,5,90,0
          LATE,2025-06-02,14,5,90,0
          TIE,2025-06-02,14,5,90,33554432
          OWN,2025-06-02,14,5,90,33554432
      - input: ref('dim_trade_dates')
        rows: [{trade_date: 2025-06-02}]
      - {input: "ref('fct_uncertainty')", rows: []}
      - {input: "ref('int_typical_benefits')", rows: []}
    expect:
      format: csv
      rows: |
        baa,direction,caveat
        A,up,FMM start load stands in; supplied value missing
        A,down,FMM start load stands in
        LATE,up,
        LATE,down,
        TIE,up,
        TIE,down,tie absent
        OWN,up,
        OWN,down,
