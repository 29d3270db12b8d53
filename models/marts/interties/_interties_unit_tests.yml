unit_tests:
  - name: volumes_are_by_priority_and_price_without_wheels_or_dynamic_resources
    model: fct_intertie_volumes
    given:
      - input: ref('stg_intertie_bids')
        format: csv
        rows: |
          flow,priority,price_usd_per_mwh,bid_mw,cleared_mw,is_wheel,is_dynamic
          import,day_ahead,,100,100,false,false
          import,day_ahead,-150,50,40,false,false
          import,day_ahead,,300,300,true,false
          import,day_ahead,,700,700,false,true
          import,economic,50,10,10,false,false
          import,economic,50.01,20,0,false,false
          import,economic,80,30,,false,false
          export,economic,,5,5,false,false
      - input: ref('market_bins')
        format: csv
        rows: |
          scale,bin,lowest,highest
          price,low,-1000,50
          price,high,50.001,1000
          transfer,other,-1000,1000
    expect:
      format: csv
      rows: |
        flow,priority,price_bin,bid_mw,cleared_mw
        import,day_ahead,,150,140
        import,economic,low,10,10
        import,economic,high,50,
        export,economic,unknown,5,5

  - name: the_net_position_sets_real_time_exports_against_rtd_transfers
    description: >
      Hour 19 is 9 July 2021, from "WEIM Transfers, Hourly Interties and Load Conformance": 3,800 MW
      of real-time exports against transfers as low as 640 MW. Hour 20 lacks an RTD interval, and
      hour 21 a cleared volume.
    model: fct_net_positions
    given:
      - input: ref('fct_intertie_volumes')
        format: csv
        rows: |
          baa,trade_date,hour_ending,flow,priority,cleared_mw
          CISO,2021-07-09,19,export,real_time,3600
          CISO,2021-07-09,19,export,economic,200
          CISO,2021-07-09,19,export,day_ahead,1000
          CISO,2021-07-09,19,import,economic,300
          CISO,2021-07-09,20,import,day_ahead,500
          CISO,2021-07-09,21,export,real_time,
      - input: ref('fct_transfers')
        format: sql
        rows: |
          select
            'CISO' as baa, date '2021-07-09' as trade_date, hour_ending, 2280 as hasp_mw,
            case when step > 0 then 1300 when hour_ending != 20 then 640 end as rtd_mw,
            if(hour_ending = 20, null, 1245) as rtd_hour_avg_mw,
            2280 - rtd_hour_avg_mw as unrealised_import_mw,
            0 as caveat_flags
          from range(19, 22) as hours (hour_ending), range(12) as steps (step)
    expect:
      format: csv
      rows: |
        hour_ending,import_mw,export_mw,unrealised_import_mw,net_position_mw,min_net_position_mw
        19,300,4800,1035,-2555,-3160
        20,500,0,,,
        21,0,,1035,,

  - name: average_volumes_are_over_all_hours_with_bids
    model: rpt_intertie_volumes
    given:
      - input: ref('fct_intertie_volumes')
        format: csv
        rows: |
          baa,interval_start,trade_date,hour_ending,priority,bid_mw,cleared_mw
          CISO,2024-11-03 08:00:00+00,2024-11-03,2,day_ahead,100,100
          CISO,2024-11-03 09:00:00+00,2024-11-03,25,day_ahead,300,
          CISO,2024-11-03 09:00:00+00,2024-11-03,25,economic,80,20
      - input: ref('int_profile_hours')
        format: csv
        rows: |
          own_date,own_hour,period_type,period_start,clock_hour,calendar_hours
          2024-11-03,2,month,2024-11-01,2,8
    expect:
      format: csv
      rows: |
        priority,hours,coverage_pct,unknown_hours,avg_bid_mw,avg_cleared_mw,cleared_pct
        day_ahead,2,25,1,200,,
        economic,2,25,0,40,10,25
