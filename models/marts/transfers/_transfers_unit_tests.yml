unit_tests:
  - name: unrealised_imports_are_against_the_whole_hours_rtd_average
    description: >
      CISO is 9 July 2021, hour 19, from "WEIM Transfers, Hourly Interties and Load Conformance":
      RTD averaged 1,232 MW, and 1,660 MW of a HASP interval went unrealised. GAP lacks one RTD
      interval. FLIP ends as an exporter and OUT was one all along.
    model: fct_transfers
    given:
      - input: ref('int_market_intervals')
        format: sql
        rows: |
          with areas (baa, hasp, fmm, rtd) as (
            values ('CISO', 2892, 2500, 1232), ('GAP', 500, null, 300),
              ('FLIP', 500, 600, -200), ('OUT', -100, -100, -400)
          )
          select
            baa, market, true as has_net_transfer_mw, 0 as transfer_flags,
            date '2021-07-09' as trade_date,
            timestamptz '2021-07-10 01:00Z' + to_minutes(5 * step) as interval_start,
            time_bucket(interval 15 minute, interval_start) as fmm_interval_start,
            case market when 'HASP' then hasp when 'FMM' then fmm
              else rtd + if(step % 2 = 0, 50, -50) end::double as net_transfer_mw
          from areas, range(12) as steps (step), unnest(['HASP', 'FMM', 'RTD']) as m (market)
          where (market = 'RTD' or step = 0) and not (baa = 'GAP' and step = 7)
      - input: ref('dim_intervals')
        format: sql
        rows: |
          select
            range as interval_start, date '2021-07-09' as trade_date, 19 as hour_ending,
            minute(range) // 5 + 1 as rtd_interval_number,
            -- Only the first interval is on the axis, to keep the expected rows few.
            if(minute(range) = 0, range, null) as fmm_interval_start,
            date_trunc('hour', range) as hour_start
          from range(timestamptz '2021-07-10 01:00Z', '2021-07-10 02:00Z', interval 5 minute)
    expect:
      format: csv
      rows: |
        baa,rtd_mw,hasp_to_fmm_mw,fmm_to_rtd_mw,hasp_to_rtd_mw,rtd_hour_avg_mw,unrealised_import_mw
        CISO,1282,-392,-1218,-1610,1232,1660
        GAP,350,,,-150,,
        FLIP,-150,100,-750,-650,-200,500
        OUT,-350,0,-250,-250,-400,0

  - name: correlation_flips_and_buyback_pool_over_hours
    description: >
      AVA's four pairs have covariance 5,000 and variances 20,000 and 5,000. Its repeated hour and
      hour 2 are one cell, and hour 3 is another. FLAT never varies, so it has no correlation.
    model: rpt_transfer_changes
    given:
      - input: ref('fct_transfers')
        format: csv
        rows: |
          baa,trade_date,hour_ending,interval_number,hasp_mw,fmm_mw
          AVA,2024-11-03,2,1,250,50
          AVA,2024-11-03,2,2,250,50
          AVA,2024-11-03,25,1,50,-50
          AVA,2024-11-03,3,1,-150,-50
          AVA,2024-11-03,3,4,50,-150
          AVA,2024-11-03,3,7,50,
          FLAT,2024-11-03,2,1,-10,30
          FLAT,2024-11-03,2,4,-10,50
      - input: ref('dim_trade_dates')
        rows: [{trade_date: "2024-11-03", month_start: "2024-11-01"}]
      - input: ref('int_profile_hours')
        format: csv
        rows: |
          own_date,own_hour,period_type,clock_hour,calendar_hours
          2024-11-01,2,month,,4
          2024-11-01,3,month,,4
    expect:
      rows:
        - baa: AVA
          intervals: 4
          coverage_pct: 25
          avg_change_mw: -100
          correlation: 0.5
          slope: 0.25
          intercept_mw: -62.5
          import_to_export_intervals: 2
          export_to_import_intervals: 0
          flipped_pct: 50
          buyback_intervals: 3
          buyback_mwh: 125
          unrealised_import_mwh: 75
          max_unrealised_import_mw: 200
        - baa: FLAT
          intervals: 2
          coverage_pct: 12.5
          avg_change_mw: 50
          correlation: null
          slope: null
          intercept_mw: null
          import_to_export_intervals: 0
          export_to_import_intervals: 2
          flipped_pct: 100
          buyback_intervals: 0
          buyback_mwh: 0
          unrealised_import_mwh: 0
          max_unrealised_import_mw: 0
