unit_tests:
  - name: the_limit_is_the_wider_of_the_base_transfer_and_the_last_transfer
    description: >
      Base transfers of 250 with preceding transfers of 200 and 330 give limits of 250 and 330. The
      other areas are named for their case.
    model: int_transfer_limits
    given:
      - input: ref('fct_rse_failures')
        format: sql
        rows: |
          select
            baa, if(baa like 'DOWN%', 'down', 'up') as direction, 10.0 as shortfall_low_mw,
            10.0 as shortfall_high_mw, 'reported' as basis, 0 as caveat_flags,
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
      - {input: "ref('int_opt_in_outcomes')", rows: []}
    expect:
      format: csv
      rows: |
        baa,limit_mw,limit_source,is_beyond_capacity,is_lifted
        BASE,250,base_transfer,,false
        LAST,330,last_interval,false,false
        TIE,250,base_transfer,,false
        EXPORT,-120,last_interval,,false
        FULL,330,last_interval,true,false
        OPTED,250,base_transfer,,true
        NO_BASE,,,,false
        NO_LAST,,,,false
        DOWN_BASE,250,base_transfer,,false
        DOWN_LAST,200,last_interval,false,false
        DOWN_FULL,-100,last_interval,true,false

  - name: the_older_rule_takes_the_last_interval_before_the_hour
    model: int_transfer_limits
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
      - {input: "ref('int_opt_in_outcomes')", rows: []}
    expect:
      rows: [{limit_mw: 330}]

  - name: transfers_are_set_against_the_limit_and_the_surcharge_quantity
    description: >
      The base transfer is 100, the shortfall 60 and the credit 15. A dynamic transfer of 60 or more
      settles the shortfall; 50 settles 35 with the FMM row's credit, and 10 nothing. HELD has no
      credit, and a posted limit of 130 for its second interval. WIDE's shortfall is 20 to 60.
    model: int_failure_transfers
    given:
      - input: ref('int_transfer_limits')
        format: sql
        rows: |
          select
            *, timestamptz '2025-06-01 07:00Z' as interval_start, date '2025-06-01' as trade_date,
            1 as hour_ending, 1 as interval_number, 100.0 as base_transfer_mw,
            limit_mw as last_transfer_mw, limit_mw as limit_low_mw, limit_mw as limit_high_mw,
            if(baa = 'WIDE', 20.0, 60) as shortfall_low_mw, 60.0 as shortfall_high_mw,
            true as is_failed, 'computed' as basis, 0 as caveat_flags
          from (
            values ('OPTED', 'up', 150.0, true, false), ('HELD', 'up', 150, false, null),
              ('DOWN', 'down', 40, false, false), ('FULL', 'up', 150, false, true),
              ('WIDE', 'up', 150, true, false)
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
          WIDE,RTD,2025-06-01 07:00:00+00,170,true,15,
          WIDE,RTD,2025-06-01 07:05:00+00,150,true,15,
          WIDE,RTD,2025-06-01 07:10:00+00,118,true,15,
      - input: ref('stg_transfer_limits')
        format: csv
        rows: |
          baa,interval_start,market,direction,limit_mw
          HELD,2025-06-01 07:05:00+00,RTD,up,130
          HELD,2025-06-01 07:00:00+00,FMM,up,999
    expect:
      format: csv
      rows: |
        baa,market,interval_number,limit_status,assistance_mw,assistance_low_mw,assistance_high_mw,bid_cap_usd_per_mwh,null_reason
        OPTED,FMM,1,would_be_at_limit,,,,,
        OPTED,RTD,1,would_be_at_limit,60,60,60,1500,
        OPTED,RTD,2,would_be_at_limit,35,35,35,2000,
        OPTED,RTD,3,within_limit,0,0,0,2000,
        HELD,FMM,1,beyond_limit,,,,,
        HELD,RTD,1,at_limit,,0,50,1000,Missing credit.
        HELD,RTD,2,at_limit,,0,30,1000,Missing credit.
        HELD,RTD,3,unknown,,0,60,1000,"Missing transfer, credit."
        DOWN,FMM,1,at_limit,,,,,
        DOWN,RTD,1,within_limit,,,,,
        DOWN,RTD,2,beyond_limit,,,,,
        DOWN,RTD,3,unknown,,,,,Missing transfer.
        FULL,FMM,1,no_effect,,,,,
        FULL,RTD,1,no_effect,0,0,0,1000,
        FULL,RTD,2,no_effect,,0,60,1000,"Missing transfer, credit."
        FULL,RTD,3,no_effect,,0,60,1000,"Missing transfer, credit."
        WIDE,FMM,1,unknown,,,,,Missing transfer.
        WIDE,RTD,1,would_be_at_limit,,20,60,1000,Missing exact shortfall.
        WIDE,RTD,2,would_be_at_limit,,20,50,1000,Missing exact shortfall.
        WIDE,RTD,3,within_limit,3,3,3,1000,

  - name: an_opted_in_limit_chains_through_a_run_of_failures
    model: int_transfer_limits
    description: >
      Base transfers are 0. RUN imports 300 MW from its first failure on, and its limit stays 0.
      STEP's starts at 100, and follows its transfer down to 50. OPEN's first interval is
      undetermined, and BLIND's has no result. HELD has not opted in.
    given:
      - input: ref('fct_rse_failures')
        format: csv
        rows: |
          baa,direction,trade_date,interval_start,interval_number
          RUN,up,2025-06-10,2025-06-10 20:00:00+00,1
          RUN,up,2025-06-10,2025-06-10 20:15:00+00,2
          RUN,up,2025-06-10,2025-06-10 20:30:00+00,3
          STEP,up,2025-06-10,2025-06-10 20:00:00+00,1
          STEP,up,2025-06-10,2025-06-10 20:15:00+00,2
          STEP,up,2025-06-10,2025-06-10 20:30:00+00,3
          OPEN,up,2025-06-10,2025-06-10 20:15:00+00,2
          OPEN,up,2025-06-10,2025-06-10 20:30:00+00,3
          BLIND,up,2025-06-10,2025-06-10 20:15:00+00,2
          HELD,up,2025-06-10,2025-06-10 20:00:00+00,1
          HELD,up,2025-06-10,2025-06-10 20:15:00+00,2
      - input: ref('int_opt_in_outcomes')
        format: csv
        rows: |
          baa,direction,trade_date,interval_start,interval_number,is_failed,is_undetermined
          RUN,up,2025-06-10,2025-06-10 19:45:00+00,4,false,false
          RUN,up,2025-06-10,2025-06-10 20:00:00+00,1,true,false
          RUN,up,2025-06-10,2025-06-10 20:15:00+00,2,true,false
          RUN,up,2025-06-10,2025-06-10 20:30:00+00,3,true,false
          STEP,up,2025-06-10,2025-06-10 19:45:00+00,4,false,false
          STEP,up,2025-06-10,2025-06-10 20:00:00+00,1,true,false
          STEP,up,2025-06-10,2025-06-10 20:15:00+00,2,true,false
          STEP,up,2025-06-10,2025-06-10 20:30:00+00,3,true,false
          OPEN,up,2025-06-10,2025-06-10 19:45:00+00,4,false,false
          OPEN,up,2025-06-10,2025-06-10 20:00:00+00,1,,true
          OPEN,up,2025-06-10,2025-06-10 20:15:00+00,2,true,false
          OPEN,up,2025-06-10,2025-06-10 20:30:00+00,3,true,false
          BLIND,up,2025-06-10,2025-06-10 20:15:00+00,2,true,false
          BLIND,up,2025-06-10,2025-06-10 20:30:00+00,3,false,false
      - input: ref('int_opt_in_days')
        format: csv
        rows: |
          baa,trade_date
          RUN,2025-06-10
          STEP,2025-06-10
          OPEN,2025-06-10
          BLIND,2025-06-10
      - input: ref('dim_trade_dates')
        format: csv
        rows: |
          trade_date,limit_reference,opt_in_limit
          2025-06-10,preceding_interval,chained
      - input: ref('stg_base_schedules')
        format: sql
        rows: |
          select baa, 'T-40' as run, interval_start, 0.0 as base_transfer_mw
          from unnest(['RUN', 'STEP', 'OPEN', 'BLIND', 'HELD']) as areas (baa),
            range(timestamptz '2025-06-10 20:00Z', '2025-06-10 21:00Z', interval 15 minute)
              as starts (interval_start)
      - input: ref('stg_market_results')
        format: csv
        rows: |
          baa,market,trade_date,interval_start,net_transfer_mw
          RUN,FMM,2025-06-10,2025-06-10 19:45:00+00,0
          RUN,FMM,2025-06-10,2025-06-10 20:00:00+00,300
          RUN,FMM,2025-06-10,2025-06-10 20:15:00+00,300
          STEP,FMM,2025-06-10,2025-06-10 19:45:00+00,100
          STEP,FMM,2025-06-10,2025-06-10 20:00:00+00,300
          STEP,FMM,2025-06-10,2025-06-10 20:15:00+00,50
          OPEN,FMM,2025-06-10,2025-06-10 19:45:00+00,0
          OPEN,FMM,2025-06-10,2025-06-10 20:00:00+00,300
          OPEN,FMM,2025-06-10,2025-06-10 20:15:00+00,300
          BLIND,FMM,2025-06-10,2025-06-10 19:45:00+00,0
          BLIND,FMM,2025-06-10,2025-06-10 20:00:00+00,300
          BLIND,FMM,2025-06-10,2025-06-10 20:15:00+00,300
          HELD,FMM,2025-06-10,2025-06-10 19:45:00+00,0
          HELD,FMM,2025-06-10,2025-06-10 20:00:00+00,300
          HELD,FMM,2025-06-10,2025-06-10 20:15:00+00,300
    expect:
      format: csv
      rows: |
        baa,interval_number,is_failed,limit_mw,limit_low_mw,limit_high_mw,caveat_flags
        RUN,1,true,0,0,0,0
        RUN,2,true,0,0,0,0
        RUN,3,true,0,0,0,0
        STEP,1,true,100,100,100,0
        STEP,2,true,100,100,100,0
        STEP,3,true,50,50,50,0
        OPEN,1,,0,0,0,0
        OPEN,2,true,,0,300,0
        OPEN,3,true,,0,300,0
        BLIND,2,true,300,300,300,16384
        HELD,1,true,0,0,0,0
        HELD,2,true,300,300,300,0

  - name: a_recorded_limit_takes_the_transfer_as_it_stands
    model: int_transfer_limits
    description: >
      The same run, under `opt_in_limit: recorded`.
    given:
      - input: ref('fct_rse_failures')
        format: csv
        rows: |
          baa,direction,trade_date,interval_start,interval_number
          RUN,up,2025-06-10,2025-06-10 20:00:00+00,1
          RUN,up,2025-06-10,2025-06-10 20:15:00+00,2
          RUN,up,2025-06-10,2025-06-10 20:30:00+00,3
      - input: ref('int_opt_in_outcomes')
        format: csv
        rows: |
          baa,direction,trade_date,interval_start,interval_number,is_failed,is_undetermined
          RUN,up,2025-06-10,2025-06-10 19:45:00+00,4,false,false
          RUN,up,2025-06-10,2025-06-10 20:00:00+00,1,true,false
          RUN,up,2025-06-10,2025-06-10 20:15:00+00,2,true,false
          RUN,up,2025-06-10,2025-06-10 20:30:00+00,3,true,false
      - input: ref('int_opt_in_days')
        format: csv
        rows: |
          baa,trade_date
          RUN,2025-06-10
      - input: ref('dim_trade_dates')
        format: csv
        rows: |
          trade_date,limit_reference,opt_in_limit
          2025-06-10,preceding_interval,recorded
      - input: ref('stg_base_schedules')
        format: sql
        rows: |
          select baa, 'T-40' as run, interval_start, 0.0 as base_transfer_mw
          from unnest(['RUN']) as areas (baa),
            range(timestamptz '2025-06-10 20:00Z', '2025-06-10 21:00Z', interval 15 minute)
              as starts (interval_start)
      - input: ref('stg_market_results')
        format: csv
        rows: |
          baa,market,trade_date,interval_start,net_transfer_mw
          RUN,FMM,2025-06-10,2025-06-10 19:45:00+00,0
          RUN,FMM,2025-06-10,2025-06-10 20:00:00+00,300
          RUN,FMM,2025-06-10,2025-06-10 20:15:00+00,300
    expect:
      format: csv
      rows: |
        interval_number,limit_mw
        1,0
        2,300
        3,300
