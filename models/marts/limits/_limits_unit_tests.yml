unit_tests:
  - name: unknown_limits_keep_their_share_and_those_without_effect_are_left_out
    model: rpt_transfer_limits
    given:
      - input: ref('fct_transfer_limits')
        format: csv
        rows: |
          trade_date,limit_mw,limit_source,dynamic_limit_mw,is_beyond_capacity
          2025-06-01,250,base_transfer,0,false
          2025-06-01,330,last_interval,80,true
          2025-06-01,330,last_interval,80,true
          2025-06-01,,,,
      - input: ref('fct_failure_transfers')
        format: csv
        rows: |
          trade_date,market,limit_status,net_transfer_mw
          2025-06-01,FMM,at_limit,250
          2025-06-01,FMM,no_effect,-5
      - input: ref('market_bins')
        format: csv
        rows: |
          scale,bin,lowest,highest
          position,export,-999,-0.001
          position,import,0.001,999
          transfer,any,-999,999
          dynamic_limit,zero,0,0
          dynamic_limit,more,0.001,999
      - input: ref('int_periods')
        rows: [{trade_date: "2025-06-01", period_type: month, period_start: "2025-06-01"}]
      - {input: "ref('rpt_failure_concurrence')", rows: []}
    expect:
      format: csv
      rows: |
        metric,category,share_pct,failed_intervals
        limit_source,base_transfer,25,4
        limit_source,last_interval,50,4
        limit_source,unknown,25,4
        limit_effect,within_capacity,25,4
        limit_effect,no_effect,50,4
        limit_effect,unknown,25,4
        limit_position,import,75,4
        limit_position,unknown,25,4
        limit_size,any,75,4
        limit_size,unknown,25,4
        dynamic_limit,zero,50,2
        dynamic_limit,unknown,50,2
        at_limit,at_limit,100,1
        net_transfer_status,import,50,2
        net_transfer_status,export,50,2
        net_transfer_size,any,100,2
        dynamic_transfer_status,unknown,100,2
        dynamic_transfer_size,unknown,100,2

  - name: only_failures_have_a_published_limit
    model: fct_transfer_limits
    description: >
      OPEN is undetermined. RANGE follows an interval that is.
    given:
      - input: ref('int_transfer_limits')
        format: csv
        rows: |
          baa,is_failed,base_transfer_mw,last_transfer_mw,limit_mw,limit_high_mw,is_beyond_capacity,is_lifted
          LAST,true,250,330,330,330,,false
          FULL,true,250,330,330,330,true,false
          OPTED,true,250,200,250,250,,true
          NO_BASE,true,,200,,,,false
          NO_LAST,true,250,,,,,false
          RANGE,true,0,300,,300,,true
          OPEN,,0,0,0,0,,true
    expect:
      format: csv
      rows: |
        baa,dynamic_limit_mw,is_imposed,null_reason
        LAST,80,true,
        FULL,80,false,
        OPTED,0,false,
        NO_BASE,,true,Missing base transfer.
        NO_LAST,,true,Missing last FMM transfer.
        RANGE,,false,Missing verdict or limit of an interval before.
