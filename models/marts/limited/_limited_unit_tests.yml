unit_tests:
  - name: posted_limits_beside_verdicts
    model: fct_limited_intervals
    description: >
      10:00 failed, and its 5-minute limit is 20 MW below ours. 10:15 passed both tests in the final
      run. At 10:30 one test has no result. The failure at 10:45 is invalid.
    given:
      - input: ref('stg_transfer_limits')
        format: csv
        rows: |
          baa,fmm_interval_start,market,direction,limit_mw
          A,2025-06-02 10:00:00+00,FMM,up,250
          A,2025-06-02 10:00:00+00,RTD,up,230
          A,2025-06-02 10:00:00+00,FMM,down,0
          A,2025-06-02 10:15:00+00,FMM,up,1
          A,2025-06-02 10:30:00+00,FMM,up,2
          A,2025-06-02 10:45:00+00,FMM,up,3
      - input: ref('fct_test_results')
        format: csv
        rows: |
          baa,interval_start,run,direction,is_failed,is_invalid
          A,2025-06-02 10:00:00+00,T-40,up,true,false
          A,2025-06-02 10:15:00+00,T-40,up,false,false
          A,2025-06-02 10:15:00+00,T-40,up,false,false
          A,2025-06-02 10:15:00+00,T-55,up,true,false
          A,2025-06-02 10:30:00+00,T-40,up,false,false
          A,2025-06-02 10:30:00+00,T-40,up,,false
          A,2025-06-02 10:45:00+00,T-40,up,true,true
      - input: ref('fct_transfer_limits')
        rows:
          - {baa: A, interval_start: "2025-06-02 10:00:00+00", direction: up, limit_mw: 250}
    expect:
      format: csv
      rows: |
        limit_mw,verdict,limit_difference_mw
        250,failed,0
        230,failed,-20
        0,,
        1,passed,
        2,,
        3,invalid_failure,

  - name: a_quiet_day_is_not_a_missing_one
    model: fct_limited_days
    description: >
      A joined on the 1st. That day's limits are seen without a whole download. The 2nd, a 25-hour
      day, is downloaded. Of the 3rd there is only FMM, and of the 4th nothing. The 5th is in a long run
      of empty reports.
    given:
      - input: ref('stg_transfer_limits')
        format: csv
        rows: |
          baa,trade_date,fmm_interval_start,market,direction
          A,2025-11-01,2025-11-01 20:00:00+00,RTD,up
          A,2025-11-02,2025-11-02 20:00:00+00,FMM,up
          A,2025-11-02,2025-11-02 20:00:00+00,RTD,up
          A,2025-11-02,2025-11-02 20:15:00+00,RTD,up
      - input: ref('stg_transfer_limit_days')
        format: csv
        rows: |
          baa,trade_date,market,is_silent
          A,2025-11-02,FMM,false
          A,2025-11-02,RTD,false
          A,2025-11-03,FMM,false
          A,2025-11-05,FMM,true
          A,2025-11-05,RTD,true
      - input: ref('stg_input_span')
        rows: [{first_trade_date: 2025-10-31, last_trade_date: 2025-11-05}]
      - input: ref('dim_trade_dates')
        format: sql
        rows: select unnest(range(date '2025-10-01', date '2026-01-01', interval 1 day))::date as trade_date
      - input: ref('dim_balancing_areas')
        rows: [{baa: A, joined_on: 2025-11-01}]
    expect:
      format: csv
      rows: |
        trade_date,direction,status,limited_intervals,fmm_intervals,rtd_intervals,expected_intervals,is_complete
        2025-11-01,up,limited,1,,1,96,false
        2025-11-01,down,not_downloaded,,,,96,false
        2025-11-02,up,limited,2,1,2,100,true
        2025-11-02,down,no_limit,0,0,0,100,true
        2025-11-03,up,partly_downloaded,,0,,96,false
        2025-11-03,down,partly_downloaded,,0,,96,false
        2025-11-04,up,not_downloaded,,,,96,false
        2025-11-04,down,not_downloaded,,,,96,false
        2025-11-05,up,not_known,,,,96,false
        2025-11-05,down,not_known,,,,96,false

  - name: the_limited_rate_is_of_days_downloaded
    model: rpt_limited_intervals
    description: >
      A has 48 limits in two whole days, and 5 more on another. B joined on the 30th, so one day
      completes its month. C has no rate, and D no row.
    given:
      - input: ref('fct_limited_days')
        format: csv
        rows: |
          baa,trade_date,status,limited_intervals,expected_intervals,is_complete
          A,2025-06-28,limited,48,96,true
          A,2025-06-29,no_limit,0,96,true
          A,2025-06-30,limited,5,96,false
          B,2025-06-30,no_limit,0,96,true
          C,2025-06-30,limited,1,96,false
          D,2025-06-30,not_downloaded,,96,false
      - input: ref('int_periods')
        format: csv
        rows: |
          trade_date,period_type,period_start
          2025-06-28,month,2025-06-01
          2025-06-29,month,2025-06-01
          2025-06-30,month,2025-06-01
      - input: ref('int_expected_intervals')
        format: csv
        rows: |
          baa,period_type,period_start,expected_intervals
          A,month,2025-06-01,2880
          B,month,2025-06-01,96
          C,month,2025-06-01,2880
    expect:
      format: csv
      rows: |
        baa,limited_intervals,limited_pct,limited_days,no_limit_days,downloaded_days,expected_days,expected_intervals,is_complete
        A,53,25,2,1,2,30,2880,false
        B,0,0,0,1,1,1,96,true
        C,1,,1,0,0,30,2880,false

  - name: limits_against_failures_and_the_monitor
    model: rpt_limited_comparison
    description: >
      A failed four times: once limited, once not, once opted in, and once on a day not downloaded.
      The monitor's 2 to 4 capacity and 5 to 7 flexibility failures are 5 to 11 intervals. Of E it
      has only one test, and so no upper end. G has too many limits even without its missing day.
    given:
      - input: ref('rpt_limited_intervals')
        format: csv
        rows: |
          baa,period_type,period_start,direction,limited_intervals,downloaded_days,expected_intervals,is_complete,downloaded_intervals
          A,month,2025-06-01,up,3,29,2880,false,2784
          B,month,2025-06-01,up,4,30,2880,true,2880
          C,month,2025-06-01,up,11,30,2880,true,2880
          D,month,2025-06-01,up,12,30,2880,true,2880
          E,month,2025-06-01,up,12,30,2880,true,2880
          F,month,2025-06-01,up,12,30,2880,true,2880
          G,month,2025-06-01,up,12,29,2880,false,2784
      - input: ref('fct_limited_intervals')
        format: csv
        rows: |
          baa,trade_date,fmm_interval_start,market,direction,verdict,limit_difference_mw
          A,2025-06-01,2025-06-01 10:00:00+00,FMM,up,failed,-4
          A,2025-06-01,2025-06-01 10:00:00+00,RTD,up,failed,-30
          A,2025-06-01,2025-06-01 11:00:00+00,FMM,up,passed,
          A,2025-06-01,2025-06-01 13:00:00+00,FMM,up,,
      - input: ref('fct_rse_failures')
        format: csv
        rows: |
          baa,trade_date,interval_start,direction
          A,2025-06-01,2025-06-01 10:00:00+00,up
          A,2025-06-01,2025-06-01 12:00:00+00,up
          A,2025-06-02,2025-06-02 12:00:00+00,up
          A,2025-06-03,2025-06-03 12:00:00+00,up
      - input: ref('fct_limited_days')
        format: csv
        rows: |
          baa,trade_date,direction,is_complete
          A,2025-06-01,up,true
          A,2025-06-02,up,true
          A,2025-06-03,up,false
      - input: ref('fct_transfer_limits')
        rows: []
      - input: ref('int_opt_in_days')
        rows: [{baa: A, trade_date: 2025-06-02}]
      - input: ref('rpt_failures')
        rows:
          - {baa: A, period_type: month, period_start: 2025-06-01, direction: up, evaluated_intervals: 9}
      - input: ref('rpt_monitor_failures')
        format: sql
        rows: |
          select *, date '2025-06-01' as period_start, 'up' as direction, 2880 as expected_intervals
          from (values ('A'), ('B'), ('C'), ('D'), ('E'), ('G')) as areas (baa),
            (values (2, 4), (5, 7)) as tests (min_failed_intervals, max_failed_intervals)
          where baa <> 'E' or min_failed_intervals = 5
      - input: ref('int_periods')
        format: csv
        rows: |
          trade_date,period_type,period_start
          2025-06-01,month,2025-06-01
          2025-06-02,month,2025-06-01
          2025-06-03,month,2025-06-01
      - input: ref('stg_build')
        rows: [{is_synthetic: false}]
    expect:
      format: csv
      rows: |
        baa,limited_and_failed_intervals,limited_but_passed_intervals,failed_not_limited_intervals,excused_intervals,compared_limits,max_limit_gap_mw,monitor_min_intervals,monitor_max_intervals,against_monitor,limited_without_verdict_intervals
        A,1,1,2,1,1,4,5,11,,1
        B,,,,,0,,5,11,fewer,0
        C,,,,,0,,5,11,within,0
        D,,,,,0,,5,11,more,0
        E,,,,,0,,5,,,0
        G,,,,,0,,5,11,more,0
