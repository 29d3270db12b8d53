unit_tests:
  - name: imports_added_are_above_the_limit_and_cost_is_a_twelfth_of_the_hour
    model: int_assistance_energy
    given:
      - input: ref('int_failure_transfers')
        format: csv
        rows: |
          interval_number,market,is_lifted,is_failed,net_transfer_mw,limit_low_mw,limit_high_mw,assistance_low_mw,assistance_high_mw,bid_cap_usd_per_mwh,is_bid_cap_assumed
          1,RTD,true,true,424,100,100,60,60,1000,true
          2,RTD,true,true,60,100,100,36,36,2000,false
          3,RTD,true,true,,100,100,0,60,1000,false
          4,RTD,false,true,110,100,100,60,60,1000,false
          5,FMM,true,true,110,100,100,,,,false
          6,RTD,true,,300,0,100,12,60,1000,false
          7,RTD,true,true,300,0,100,12,60,1000,false
      - {input: "ref('int_opt_in_outcomes')", rows: []}
    expect:
      format: csv
      rows: |
        interval_number,imports_added_mw,imports_added_low_mw,imports_added_high_mw,cost_usd,cost_low_usd,cost_high_usd,caveat_flags
        1,324,324,324,5000,5000,5000,32768
        2,0,0,0,6000,6000,6000,0
        3,,,,,0,5000,0
        6,,0,300,,0,5000,0
        7,,200,300,,1000,5000,0

  - name: the_likely_cost_is_that_of_the_estimated_shortfall_with_no_credit
    model: int_assistance_energy
    description: >
      A likely fell 60 MW short. It pays for the 60 MW where it imported more, for the 36 MW that it
      imported where no credit is known, and for 24 MW after a credit of 12. B likely passed.
    given:
      - input: ref('int_failure_transfers')
        format: csv
        rows: |
          baa,interval_number,fmm_interval_start,market,is_lifted,dynamic_transfer_mw,assistance_credit_mw,bid_cap_usd_per_mwh
          A,1,2025-06-01 07:00:00+00,RTD,true,100,,1000
          A,2,2025-06-01 07:00:00+00,RTD,true,36,,1000
          A,3,2025-06-01 07:00:00+00,RTD,true,36,12,1000
          A,4,2025-06-01 07:00:00+00,RTD,true,,0,1000
          B,1,2025-06-01 07:00:00+00,RTD,true,100,0,1000
      - input: ref('int_opt_in_outcomes')
        format: csv
        rows: |
          baa,interval_start,is_likely_failed,estimated_shortfall_mw
          A,2025-06-01 07:00:00+00,true,60
          B,2025-06-01 07:00:00+00,false,0
    expect:
      format: csv
      rows: |
        baa,interval_number,likely_cost_usd
        A,1,5000
        A,2,3000
        A,3,2000
        A,4,
        B,1,0

  - name: assistance_totals_match_the_monitors_tables
    description: >
      NEVP is NV Energy in Tables 4.2 and 4.3 of the Q2 2025 report: two failures, 83% of their
      5-minute intervals with imports added, 130 MW on average, 324 MW at most, 65 MWh, $17,192 and
      $264/MWh. NWMT paid for no imports, and BANC never failed. GAP lacks an RTD interval, and
      UNTESTED has no results. OPEN has a failure, and an interval that may be one.
    model: rpt_assistance_energy
    given:
      - input: ref('int_assistance_energy')
        format: csv
        rows: |
          baa,trade_date,imports_added_mw,cost_usd,imports_added_low_mw,imports_added_high_mw,cost_low_usd,cost_high_usd,is_failed
          NEVP,2025-06-01,324,5000,324,324,5000,5000,true
          NEVP,2025-06-01,156,5000,156,156,5000,5000,true
          NEVP,2025-06-01,120,3000,120,120,3000,3000,true
          NEVP,2025-06-01,100,2192,100,100,2192,2192,true
          NEVP,2025-06-01,80,2000,80,80,2000,2000,true
          NEVP,2025-06-01,0,0,0,0,0,0,true
          NWMT,2025-06-01,0,1053,0,0,1053,1053,true
          NWMT,2025-06-01,0,0,0,0,0,0,true
          NWMT,2025-06-01,0,0,0,0,0,0,true
          GAP,2025-06-01,24,500,24,24,500,500,true
          GAP,2025-06-01,0,0,0,0,0,0,true
          GAP,2025-06-01,,,,,,,true
          OPEN,2025-06-01,24,500,24,24,500,500,true
          OPEN,2025-06-01,,,0,12,0,700,
      - input: ref('int_opt_in_days')
        format: sql
        rows: |
          select
            unnest(['NEVP', 'NWMT', 'BANC', 'GAP', 'UNTESTED', 'ONE_TEST', 'OPEN']) as baa,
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
      - input: ref('int_opt_in_outcomes')
        format: csv
        rows: |
          baa,trade_date,is_failed,failed_flexibility,is_undetermined
          NEVP,2025-06-01,true,,false
          NEVP,2025-06-01,true,,false
          NWMT,2025-06-01,true,,false
          BANC,2025-06-01,false,,false
          GAP,2025-06-01,true,,false
          UNTESTED,2025-06-01,,,false
          ONE_TEST,2025-06-01,,false,false
          OPEN,2025-06-01,true,,false
          OPEN,2025-06-01,,,true
    expect:
      format: csv
      rows: |
        baa,unevaluated_intervals,failed_intervals,imports_added_pct,avg_imports_added_mw,max_imports_added_mw,imports_added_mwh,cost_usd,cost_usd_per_mwh,unknown_cost_intervals,known_cost_usd,cost_low_usd,cost_high_usd,is_complete,caveat
        NEVP,0,2,83.33333333333333,130,324,65,17192,264.4923076923077,0,17192,17192,17192,true,
        NWMT,1,1,0,0,0,0,1053,,0,1053,1053,1053,false,intervals not evaluated
        BANC,1,0,,,,,,,0,,,,false,intervals not evaluated
        GAP,1,1,,,,,,,1,500,500,,false,intervals not evaluated
        UNTESTED,2,,,,,,,,0,,,,false,intervals not evaluated
        ONE_TEST,2,0,,,,,,,0,,,,false,intervals not evaluated
        OPEN,1,1,,,24,,,,0,500,500,1200,false,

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
          NEW,2023-07-01,2023-07-03
      - input: ref('dim_trade_dates')
        format: csv
        rows: |
          trade_date,has_assistance_energy
          2023-06-30,false
          2023-07-01,true
          2023-07-02,true
          2023-07-03,true
      - input: ref('int_balancing_areas')
        format: csv
        rows: |
          baa,joined_on
          NEW,2023-07-03
    expect:
      rows: [{trade_date: "2023-07-01"}, {trade_date: "2023-07-02"}, {trade_date: "2023-07-03"}]
