unit_tests:
  - name: capacity_requirement_today
    model: fct_capacity_tests
    description: >
      Load of 1,000 and exports of 100, against generation of 850 and imports of 200, leave 50 to
      find. A tie passes, as does a deficit under 0.0005 MW. Neither adder is in force. A gap gives
      no verdict.
    given:
      - {input: "ref('stg_base_schedules')", rows: []}
      - {input: "ref('int_typical_benefits')", rows: []}
      - input: ref('int_test_inputs')
        format: csv
        rows: |
          baa,interval_start,trade_date,run,load_mw,generation_mw,import_mw,export_mw,bid_range_up_mw,bid_range_down_mw,intertie_adder_up_mw,has_intertie_adder_up_mw
          A,2025-06-02 20:00:00+00,2025-06-02,T-40,1000,850,200,100,49.5,0,30,true
          B,2025-06-02 20:00:00+00,2025-06-02,T-40,1000,850,200,100,49.9996,0,,true
          C,2025-06-02 20:00:00+00,2025-06-02,T-40,900,850,200,100,0,20,,false
          D,2025-06-02 20:00:00+00,2025-06-02,T-40,,850,200,100,500,,,false
      - input: ref('dim_trade_dates')
        format: csv
        rows: |
          trade_date,month_start,capacity_adds_intertie,capacity_adds_uncertainty
          2025-06-02,2025-06-01,false,false
      - input: ref('fct_uncertainty')
        format: csv
        rows: |
          baa,interval_start,run,direction,uncertainty_mw,diversity_benefit_mw,trade_date
          A,2025-06-02 20:00:00+00,T-40,up,300,120,2025-06-02
      - input: ref('fct_intertie_deviations')
        rows: []
      - input: ref('stg_intertie_history')
        rows: []
    expect:
      format: csv
      rows: |
        baa,direction,imbalance_mw,requirement_mw,is_failed,shortfall_mw,null_reason
        A,up,50,50,true,0.5,
        A,down,50,-50,false,0,
        B,up,50,50,false,0,
        B,down,50,-50,false,0,
        C,up,-50,-50,false,0,
        C,down,-50,50,true,30,
        D,up,,,,,Missing load forecast.
        D,down,,,,,"Missing load forecast, bid range."

  - name: capacity_adders_of_summer_2021
    model: fct_capacity_tests
    description: >
      Balanced areas, with uncertainty of 100 less a benefit of 40. A's supplied adder wins upward.
      Downward, 5% of its 200 MW net import is under the 30 MW figure. B exports 400 net once its
      base transfer is taken out, so the high share (20) hurts upward, and downward the low share
      (40) is cut to 30. C has a blank adder upward and no column downward. D's history is too
      short. E's benefit is unknown. A's history is thin, and B supplied its upward adder before.
    given:
      - input: ref('stg_base_schedules')
        rows: [{baa: B, trade_date: 2021-07-08, intertie_adder_up_mw: 12}]
      - {input: "ref('int_typical_benefits')", rows: []}
      - input: ref('int_test_inputs')
        format: csv
        rows: |
          baa,interval_start,trade_date,run,load_mw,generation_mw,import_mw,export_mw,bid_range_up_mw,bid_range_down_mw,base_transfer_mw,intertie_adder_up_mw,has_intertie_adder_up_mw,has_intertie_adder_down_mw
          A,2021-07-09 20:00:00+00,2021-07-09,T-40,1000,800,200,0,70,70,,12,true,false
          B,2021-07-09 20:00:00+00,2021-07-09,T-40,1000,1300,100,400,70,70,100,,false,false
          C,2021-07-09 20:00:00+00,2021-07-09,T-40,1000,800,200,0,70,70,,,true,false
          D,2021-07-09 20:00:00+00,2021-07-09,T-40,1000,800,200,0,70,70,,,false,false
          E,2021-07-09 20:00:00+00,2021-07-09,T-40,1000,800,200,0,70,100,,12,true,false
      - input: ref('dim_trade_dates')
        format: csv
        rows: |
          trade_date,month_start,capacity_adds_intertie,capacity_adds_uncertainty
          2021-07-09,2021-07-01,true,true
      - input: ref('fct_uncertainty')
        format: csv
        rows: |
          baa,interval_start,run,direction,uncertainty_mw,diversity_benefit_mw,trade_date
          A,2021-07-09 20:00:00+00,T-40,up,100,40,2021-07-09
          A,2021-07-09 20:00:00+00,T-40,down,100,40,2021-07-09
          B,2021-07-09 20:00:00+00,T-40,up,100,40,2021-07-09
          B,2021-07-09 20:00:00+00,T-40,down,100,40,2021-07-09
          C,2021-07-09 20:00:00+00,T-40,up,100,40,2021-07-09
          C,2021-07-09 20:00:00+00,T-40,down,100,40,2021-07-09
          D,2021-07-09 20:00:00+00,T-40,up,100,40,2021-07-09
          D,2021-07-09 20:00:00+00,T-40,down,100,40,2021-07-09
          E,2021-07-09 20:00:00+00,T-40,up,100,,2021-07-09
          E,2021-07-09 20:00:00+00,T-40,down,100,,2021-07-09
      - input: ref('fct_intertie_deviations')
        format: csv
        rows: |
          baa,month_start,low_mw,high_mw,low_pct,high_pct,caveat_flags
          A,2021-07-01,-50,30,-10,5,4
          B,2021-07-01,-50,30,-10,5,0
      - input: ref('stg_intertie_history')
        format: csv
        rows: |
          baa
          A
          B
          D
    expect:
      format: csv
      rows: |
        baa,direction,intertie_adder_mw,requirement_mw,requirement_low_mw,requirement_high_mw,is_failed,null_reason,caveat
        A,up,12,72,72,72,true,,
        A,down,10,70,70,70,false,,base transfer taken as zero; thin sample
        B,up,20,80,80,80,true,,supplied value missing
        B,down,30,90,90,90,true,,
        C,up,,,,,,Missing intertie adder.,
        C,down,0,60,60,60,false,,intertie adder taken as zero
        D,up,,,,,,Missing intertie adder.,base transfer taken as zero
        D,down,,,,,,Missing intertie adder.,base transfer taken as zero
        E,up,12,,12,112,,Missing diversity benefit.,
        E,down,0,,0,100,false,,intertie adder taken as zero

  - name: intertie_deviation_percentiles
    model: fct_intertie_deviations
    description: >
      July samples 16 March to 15 June. Of two values, the 2.5th percentile lies a fortieth of the
      way up. B's deviations are all negative, so its high figure is 0; its hour with no base has no
      share. C has too few hours.
    given:
      - input: ref('int_periods')
        rows: [{trade_date: 2021-07-01}, {trade_date: 2021-07-02}]
      - input: ref('dim_trade_dates')
        format: csv
        rows: |
          trade_date,month_start,min_sample_intervals
          2021-07-01,2021-07-01,2
          2021-07-02,2021-07-01,2
      - input: ref('stg_intertie_history')
        format: csv
        rows: |
          baa,trade_date,base_net_import_mw,final_net_import_mw
          A,2021-03-15,200,900
          A,2021-03-16,200,120
          A,2021-06-15,200,280
          A,2021-06-16,200,900
          B,2021-05-01,-400,-440
          B,2021-05-02,0,-40
          C,2021-05-01,200,100
          C,2021-05-02,200,
    expect:
      format: csv
      rows: |
        baa,first_sample_date,last_sample_date,sample_hours,low_mw,high_mw,low_pct,high_pct
        A,2021-03-16,2021-06-15,2,-76,76,-38,38
        B,2021-03-16,2021-06-15,2,-40,0,0,10
        C,2021-03-16,2021-06-15,1,,,,

  - name: the_capacity_estimate_takes_the_typical_benefit
    model: fct_capacity_tests
    description: >
      A balanced area with uncertainty of 100 and a bid range of 70. Upward its benefit is unknown,
      and typically 45%. Downward it is 20.
    given:
      - {input: "ref('stg_base_schedules')", rows: []}
      - input: ref('int_test_inputs')
        format: csv
        rows: |
          baa,interval_start,trade_date,run,load_mw,generation_mw,import_mw,export_mw,bid_range_up_mw,bid_range_down_mw
          A,2021-07-09 20:00:00+00,2021-07-09,T-40,1000,1000,0,0,70,70
      - input: ref('dim_trade_dates')
        rows: [{trade_date: 2021-07-09, capacity_adds_intertie: false, capacity_adds_uncertainty: true}]
      - input: ref('fct_uncertainty')
        format: csv
        rows: |
          baa,interval_start,trade_date,hour_ending,run,direction,uncertainty_mw,diversity_benefit_mw
          A,2021-07-09 20:00:00+00,2021-07-09,14,T-40,up,100,
          A,2021-07-09 20:00:00+00,2021-07-09,14,T-40,down,100,20
      - input: ref('int_typical_benefits')
        rows: [{baa: A, trade_date: 2021-07-09, hour_ending: 14, direction: up, benefit_pct: 45}]
      - {input: "ref('fct_intertie_deviations')", rows: []}
      - {input: "ref('stg_intertie_history')", rows: []}
    expect:
      format: csv
      rows: |
        direction,is_failed,estimated_margin_mw
        up,,15
        down,true,-10

  - name: the_intertie_sample_is_judged_by_the_share_of_its_window
    model: fct_intertie_deviations
    description: >
      March samples the 2,208 hours from 16 November to 15 February. 1,988 are just over 90% of
      them, and 1,656 exactly 75%.
    given:
      - input: ref('dim_trade_dates')
        format: csv
        rows: |
          trade_date,month_start,min_sample_intervals,whole_sample_pct,thin_sample_pct
          2022-03-01,2022-03-01,60,90,75
      - input: ref('int_periods')
        rows: [{trade_date: 2022-03-01}]
      - input: ref('stg_intertie_history')
        format: sql
        rows: |
          select hours::varchar as baa, date '2022-01-01' as trade_date,
            100.0 as base_net_import_mw, 90.0 as final_net_import_mw
          from unnest([1988, 1987, 1656, 1655]) as sizes (hours), range(hours)
    expect:
      format: csv
      rows: |
        sample_hours,caveat
        1988,
        1987,gap in the sample
        1656,gap in the sample
        1655,thin sample
