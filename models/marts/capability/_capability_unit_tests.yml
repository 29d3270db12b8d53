unit_tests:
  - name: net_capability_from_ties
    model: fct_tie_capability
    description: >
      A's dynamic ties can import 500 and export 350, and carried 120 in and 20 out before the hour.
      Its static tie is ignored. B lacks the transfer on one tie, and C the limit.
    given:
      - input: ref('dim_intervals')
        format: csv
        rows: |
          interval_start,trade_date,hour_ending,rtd_interval_number
          2025-06-02 20:00:00+00,2025-06-02,14,1
      - input: ref('stg_ties')
        format: csv
        rows: |
          baa,tie_id,interval_start,interval_number,is_dynamic,import_limit_mw,export_limit_mw,net_transfer_mw
          A,north,2025-06-02 19:45:00+00,4,true,999,999,120
          A,north,2025-06-02 20:00:00+00,1,true,300,250,999
          A,south,2025-06-02 19:45:00+00,4,true,999,999,-20
          A,south,2025-06-02 20:00:00+00,1,true,200,100,999
          A,static,2025-06-02 20:00:00+00,1,false,999,999,999
          B,north,2025-06-02 20:00:00+00,1,true,300,250,0
          C,north,2025-06-02 19:45:00+00,4,true,300,250,0
          C,north,2025-06-02 20:00:00+00,1,true,300,250,0
          C,south,2025-06-02 19:45:00+00,4,true,300,250,0
    expect:
      format: csv
      rows: |
        baa,dynamic_ties,net_import_capability_mw,net_export_capability_mw
        A,2,400,450
        B,1,,
        C,2,,

  - name: an_absent_tie_is_marked_on_its_days_and_those_either_side
    model: fct_tie_capability
    description: A's south tie has a row on 3 June only. B's is static.
    given:
      - input: ref('dim_intervals')
        format: csv
        rows: |
          interval_start,trade_date,rtd_interval_number
          2025-06-01 20:00:00+00,2025-06-01,1
          2025-06-02 20:00:00+00,2025-06-02,1
      - input: ref('stg_ties')
        format: csv
        rows: |
          baa,tie_id,interval_start,trade_date,interval_number,is_dynamic
          A,north,2025-06-01 20:00:00+00,2025-06-01,1,true
          A,north,2025-06-02 20:00:00+00,2025-06-02,1,true
          A,south,2025-06-03 20:15:00+00,2025-06-03,2,true
          B,north,2025-06-02 20:00:00+00,2025-06-02,1,true
          B,south,2025-06-03 20:15:00+00,2025-06-03,2,false
    expect:
      format: csv
      rows: |
        baa,trade_date,caveat
        A,2025-06-01,
        A,2025-06-02,tie absent
        B,2025-06-02,

  - name: a_gap_in_one_resource_is_a_gap_in_its_fuel
    model: fct_capability_by_fuel
    description: >
      One gas unit has no ramp, and one solar plant has no row.
    given:
      - input: ref('int_resource_capability')
        format: csv
        rows: |
          baa,trade_date,kind,fuel,bid_range_up_mw,ramp_up_mw
          A,2025-06-02,generation,gas,10,5
          A,2025-06-02,generation,gas,20,
          A,2025-06-02,generation,solar,0,-15
      - input: ref('int_resource_days')
        format: csv
        rows: |
          baa,trade_date,kind,fuel
          A,2025-06-02,generation,gas
          A,2025-06-02,generation,gas
          A,2025-06-02,generation,solar
          A,2025-06-02,generation,solar
    expect:
      format: csv
      rows: |
        fuel,resource_count,bid_range_up_mw,ramp_up_mw,caveat
        gas,2,30,,
        solar,1,0,-15,resource absent
