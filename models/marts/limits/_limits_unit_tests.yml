unit_tests:
  - name: the_limit_is_the_wider_of_the_base_transfer_and_the_last_transfer
    description: >
      Base transfers of 250 with preceding transfers of 200 and 330 give limits of 250 and 330. The
      other areas are named for their case.
    model: fct_transfer_limits
    given:
      - input: ref('fct_rse_failures')
        format: sql
        rows: |
          select
            baa, if(baa like 'DOWN%', 'down', 'up') as direction, 10.0 as shortfall_mw,
            timestamptz '2025-06-01 19:30Z' as interval_start, date '2025-06-01' as trade_date,
            13 as hour_ending, 3 as interval_number
          from unnest([
            'BASE', 'LAST', 'TIE', 'EXPORT', 'FULL', 'OPTED', 'NO_BASE', 'NO_LAST',
            'DOWN_BASE', 'DOWN_LAST', 'DOWN_FULL'
          ]) as areas (baa)
      - input: ref('dim_trade_dates')
        rows: [{trade_date: "2025-06-01", limit_reference: preceding_interval}]
      - input: ref('stg_base_schedules')
        format: csv
        rows: |
          baa,run,interval_start,base_transfer_mw
          BASE,T-40,2025-06-01 19:30:00+00,250
          BASE,T-55,2025-06-01 19:30:00+00,999
          LAST,T-40,2025-06-01 19:30:00+00,250
          TIE,T-40,2025-06-01 19:30:00+00,250
          EXPORT,T-40,2025-06-01 19:30:00+00,-300
          FULL,T-40,2025-06-01 19:30:00+00,250
          OPTED,T-40,2025-06-01 19:30:00+00,250
          NO_LAST,T-40,2025-06-01 19:30:00+00,250
          DOWN_BASE,T-40,2025-06-01 19:30:00+00,250
          DOWN_LAST,T-40,2025-06-01 19:30:00+00,250
          DOWN_FULL,T-40,2025-06-01 19:30:00+00,0
      - input: ref('stg_market_results')
        format: csv
        rows: |
          baa,market,interval_start,net_transfer_mw,import_capacity_mw,export_capacity_mw
          BASE,FMM,2025-06-01 19:15:00+00,200,,
          LAST,FMM,2025-06-01 19:15:00+00,330,,
          LAST,FMM,2025-06-01 19:30:00+00,0,331,0
          TIE,FMM,2025-06-01 19:15:00+00,250.0004,,
          EXPORT,FMM,2025-06-01 19:15:00+00,-120,,
          FULL,FMM,2025-06-01 19:15:00+00,330,,
          FULL,FMM,2025-06-01 19:30:00+00,0,330,900
          OPTED,FMM,2025-06-01 19:15:00+00,200,,
          NO_BASE,FMM,2025-06-01 19:15:00+00,200,,
          NO_LAST,FMM,2025-06-01 19:00:00+00,200,,
          NO_LAST,RTD,2025-06-01 19:15:00+00,200,,
          DOWN_BASE,FMM,2025-06-01 19:15:00+00,330,,
          DOWN_LAST,FMM,2025-06-01 19:15:00+00,200,,
          DOWN_LAST,FMM,2025-06-01 19:30:00+00,200,100,100
          DOWN_FULL,FMM,2025-06-01 19:15:00+00,-100,,
          DOWN_FULL,FMM,2025-06-01 19:30:00+00,0,900,100
      - input: ref('int_opt_in_days')
        rows: [{baa: OPTED, trade_date: "2025-06-01"}, {baa: DOWN_BASE, trade_date: "2025-06-01"}]
    expect:
      format: csv
      rows: |
        baa,limit_mw,limit_source,dynamic_limit_mw,is_beyond_capacity,is_imposed,null_reason
        BASE,250,base_transfer,0,,true,
        LAST,330,last_interval,80,false,true,
        TIE,250,base_transfer,0,,true,
        EXPORT,-120,last_interval,180,,true,
        FULL,330,last_interval,80,true,false,
        OPTED,250,base_transfer,0,,false,
        NO_BASE,,,,,true,Missing base transfer.
        NO_LAST,,,,,true,Missing last FMM transfer.
        DOWN_BASE,250,base_transfer,0,,true,
        DOWN_LAST,200,last_interval,50,false,true,
        DOWN_FULL,-100,last_interval,100,true,false,

  - name: the_older_rule_takes_the_last_interval_before_the_hour
    model: fct_transfer_limits
    given:
      - input: ref('fct_rse_failures')
        format: csv
        rows: |
          baa,direction,interval_start,trade_date,interval_number
          AVA,up,2025-06-01 07:30:00+00,2025-06-01,3
      - input: ref('dim_trade_dates')
        rows: [{trade_date: "2025-06-01", limit_reference: before_hour}]
      - input: ref('stg_base_schedules')
        rows: [{baa: AVA, run: T-40, interval_start: "2025-06-01 07:30:00+00", base_transfer_mw: 0}]
      - input: ref('stg_market_results')
        format: csv
        rows: |
          baa,market,interval_start,net_transfer_mw
          AVA,FMM,2025-06-01 06:45:00+00,330
          AVA,FMM,2025-06-01 07:15:00+00,200
      - {input: "ref('int_opt_in_days')", rows: []}
    expect:
      rows: [{limit_mw: 330}]

  - name: transfers_are_set_against_the_limit_and_the_surcharge_quantity
    description: >
      The base transfer is 100, the shortfall 60 and the credit 15. A dynamic transfer of 60 or more
      settles the shortfall; 50 settles 35 with the FMM row's credit, and 10 nothing.
    model: fct_failure_transfers
    given:
      - input: ref('fct_transfer_limits')
        format: sql
        rows: |
          select
            *, timestamptz '2025-06-01 07:00Z' as interval_start, date '2025-06-01' as trade_date,
            1 as hour_ending, 1 as interval_number, 100.0 as base_transfer_mw,
            limit_mw as last_transfer_mw, 60.0 as shortfall_mw
          from (
            values ('OPTED', 'up', 150.0, true, false), ('HELD', 'up', 150, false, null),
              ('DOWN', 'down', 40, false, false), ('FULL', 'up', 150, false, true)
          ) as limits (baa, direction, limit_mw, is_lifted, is_beyond_capacity)
      - input: ref('dim_intervals')
        format: csv
        rows: |
          interval_start,fmm_interval_start,rtd_interval_number
          2025-06-01 07:00:00+00,2025-06-01 07:00:00+00,1
          2025-06-01 07:05:00+00,2025-06-01 07:00:00+00,2
          2025-06-01 07:10:00+00,2025-06-01 07:00:00+00,3
      - input: ref('dim_trade_dates')
        rows: [{trade_date: "2025-06-01", default_bid_cap_usd_per_mwh: 1000}]
      - input: ref('stg_market_results')
        format: csv
        rows: |
          baa,market,interval_start,net_transfer_mw,has_assistance_credit_mw,assistance_credit_mw,bid_cap_usd_per_mwh
          OPTED,FMM,2025-06-01 07:00:00+00,200,true,15,2000
          OPTED,RTD,2025-06-01 07:00:00+00,160,true,15,1500
          OPTED,RTD,2025-06-01 07:05:00+00,150,false,,
          OPTED,RTD,2025-06-01 07:10:00+00,110,true,15,
          HELD,FMM,2025-06-01 07:00:00+00,151,false,,
          HELD,RTD,2025-06-01 07:00:00+00,150,false,,
          HELD,RTD,2025-06-01 07:05:00+00,130,true,,
          DOWN,FMM,2025-06-01 07:00:00+00,40,false,,
          DOWN,RTD,2025-06-01 07:00:00+00,45,false,,
          DOWN,RTD,2025-06-01 07:05:00+00,30,false,,
          FULL,FMM,2025-06-01 07:00:00+00,150,false,,
          FULL,RTD,2025-06-01 07:00:00+00,-20,true,,
    expect:
      format: csv
      rows: |
        baa,market,interval_number,limit_status,assistance_mw,bid_cap_usd_per_mwh,null_reason
        OPTED,FMM,1,would_be_at_limit,,,
        OPTED,RTD,1,would_be_at_limit,60,1500,
        OPTED,RTD,2,would_be_at_limit,35,2000,
        OPTED,RTD,3,within_limit,0,2000,
        HELD,FMM,1,beyond_limit,,,
        HELD,RTD,1,at_limit,50,1000,
        HELD,RTD,2,within_limit,,1000,Missing credit.
        HELD,RTD,3,unknown,,1000,Missing transfer.
        DOWN,FMM,1,at_limit,,,
        DOWN,RTD,1,within_limit,,,
        DOWN,RTD,2,beyond_limit,,,
        DOWN,RTD,3,unknown,,,Missing transfer.
        FULL,FMM,1,no_effect,,,
        FULL,RTD,1,no_effect,0,1000,
        FULL,RTD,2,no_effect,,1000,Missing transfer.
        FULL,RTD,3,no_effect,,1000,Missing transfer.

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
