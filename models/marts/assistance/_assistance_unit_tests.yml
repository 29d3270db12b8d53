unit_tests:
  - name: imports_added_are_above_the_limit_and_cost_is_a_twelfth_of_the_hour
    model: fct_assistance_energy
    given:
      - input: ref('fct_failure_transfers')
        format: csv
        rows: |
          interval_number,market,is_lifted,room_mw,assistance_mw,bid_cap_usd_per_mwh
          1,RTD,true,-324,60,1000
          2,RTD,true,40,36,2000
          3,RTD,true,,,1000
          4,RTD,false,-10,60,1000
          5,FMM,true,-10,,
    expect:
      format: csv
      rows: |
        interval_number,imports_added_mw,cost_usd
        1,324,5000
        2,0,6000
        3,,

  - name: assistance_totals_match_the_monitors_tables
    description: >
      NEVP is NV Energy in Tables 4.2 and 4.3 of the Q2 2025 report: two failures, 83% of their
      5-minute intervals with imports added, 130 MW on average, 324 MW at most, 65 MWh, $17,192 and
      $264/MWh. NWMT paid for no imports, and BANC never failed. GAP lacks an RTD interval, and
      UNTESTED has no results.
    model: rpt_assistance_energy
    given:
      - input: ref('fct_assistance_energy')
        format: csv
        rows: |
          baa,trade_date,imports_added_mw,cost_usd
          NEVP,2025-06-01,324,5000
          NEVP,2025-06-01,156,5000
          NEVP,2025-06-01,120,3000
          NEVP,2025-06-01,100,2192
          NEVP,2025-06-01,80,2000
          NEVP,2025-06-01,0,0
          NWMT,2025-06-01,0,1053
          NWMT,2025-06-01,0,0
          NWMT,2025-06-01,0,0
          GAP,2025-06-01,24,500
          GAP,2025-06-01,0,0
          GAP,2025-06-01,,
      - input: ref('int_interval_outcomes')
        format: csv
        rows: |
          baa,trade_date,run,direction,is_failed,failed_flexibility
          NEVP,2025-06-01,T-40,up,true,
          NEVP,2025-06-01,T-40,up,true,
          NEVP,2025-06-01,T-55,up,true,
          NEVP,2025-06-01,T-40,down,true,
          NEVP,2025-06-02,T-40,up,true,
          NWMT,2025-06-01,T-40,up,true,
          BANC,2025-06-01,T-40,up,false,
          GAP,2025-06-01,T-40,up,true,
          UNTESTED,2025-06-01,T-40,up,,
          ONE_TEST,2025-06-01,T-40,up,,false
      - input: ref('int_opt_in_days')
        format: sql
        rows: |
          select
            unnest(['NEVP', 'NWMT', 'BANC', 'GAP', 'UNTESTED', 'ONE_TEST']) as baa,
            date '2025-06-01' as trade_date
      - input: ref('dim_intervals')
        rows:
          - {trade_date: "2025-06-01", fmm_interval_start: "2025-06-01 07:00:00+00"}
          - {trade_date: "2025-06-01", fmm_interval_start: "2025-06-01 07:15:00+00"}
      - input: ref('int_periods')
        rows: [{trade_date: "2025-06-01", period_type: quarter, period_start: "2025-04-01"}]
      - {input: "ref('fct_test_results')", rows: [{baa: NEVP}]}
      - {input: "ref('stg_base_schedules')", rows: [{baa: NEVP}]}
      - {input: "ref('stg_market_results')", rows: [{baa: NEVP}]}
    expect:
      format: csv
      rows: |
        baa,unevaluated_intervals,failed_intervals,imports_added_pct,avg_imports_added_mw,max_imports_added_mw,imports_added_mwh,cost_usd,cost_usd_per_mwh,unknown_cost_intervals,known_cost_usd
        NEVP,0,2,83.33333333333333,130,324,65,17192,264.4923076923077,0,17192
        NWMT,1,1,0,0,0,0,1053,,0,1053
        BANC,1,0,,,,,,,0,
        GAP,1,1,50,12,24,,,,1,500
        UNTESTED,2,,,,,,,,0,
        ONE_TEST,2,0,,,,,,,0,

  - name: opt_in_periods_break_at_gaps_and_at_the_end_of_a_period
    description: PacifiCorp East in Table 4.1 of the Q2 2025 report has 70 days in two periods.
    model: rpt_assistance_periods
    given:
      - input: ref('int_opt_in_days')
        format: sql
        rows: |
          select 'PACE' as baa, range::date as trade_date
          from range(date '2025-04-01', date '2025-07-03', interval 1 day)
          where range::date not between '2025-06-01' and '2025-06-21'
      - input: ref('int_periods')
        format: sql
        rows: |
          select
            range::date as trade_date, 'quarter' as period_type,
            date_trunc('quarter', range)::date as period_start
          from range(date '2025-04-01', date '2025-10-01', interval 1 day)
    expect:
      format: csv
      rows: |
        period_start,start_date,end_date,opt_in_days
        2025-04-01,2025-04-01,2025-05-31,61
        2025-04-01,2025-06-22,2025-06-30,9
        2025-07-01,2025-07-01,2025-07-02,2

  - name: overlapping_opt_ins_count_once_and_only_since_the_programme_began
    model: int_opt_in_days
    given:
      - input: ref('stg_assistance_opt_ins')
        format: csv
        rows: |
          baa,start_date,end_date
          AVA,2023-06-01,2023-07-02
          AVA,2023-07-02,2023-07-02
      - input: ref('dim_trade_dates')
        format: csv
        rows: |
          trade_date,has_assistance_energy
          2023-06-30,false
          2023-07-01,true
          2023-07-02,true
          2023-07-03,true
    expect:
      rows: [{trade_date: "2023-07-01"}, {trade_date: "2023-07-02"}]
