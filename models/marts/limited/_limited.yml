models:
  - name: fct_limited_intervals
    description: >
      Transfer limits that the market posted, the public trace of failed tests. One row per area,
      interval, market and direction. The link to a failure is inferred: an operator's lock also
      posts a limit, and an opt-in may hide one.
    config:
      meta:
        needs:
          - transfer_limits
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: interval_start, data_type: timestamptz, description: "{{ doc('interval_start') }}"}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: interval_number, data_type: integer, description: "{{ doc('interval_number') }}"}
      - name: fmm_interval_start
        data_type: timestamptz
        description: "Start of the 15-minute interval that holds it."
      - {name: market, data_type: varchar, description: "FMM (15-minute) or RTD (5-minute)."}
      - name: direction
        data_type: varchar
        description: "up for a limit on imports, down for one on exports."
      - name: limit_mw
        data_type: double
        description: "In net imports: the most allowed (up), or the least (down)."
      - name: verdict
        data_type: varchar
        description: >
          The final run's result: failed, invalid_failure or passed; null if it is not known.
      - name: computed_limit_mw
        data_type: double
        description: "The 15-minute limit that we compute for that failure."
      - name: limit_difference_mw
        data_type: double
        description: "The posted limit less the computed one."
      - name: caveat
        data_type: varchar
        description: >
          Why the verdict or the computed limit is an estimate. The posted limit never is.
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}

  - name: fct_limited_days
    description: >
      Whether each day had a posted limit, had none, or was not downloaded. One row per area, trade
      date of the inputs and direction, from the day that the area joined.
    config:
      meta:
        needs:
          - transfer_limits|transfer_limit_periods
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - name: status
        data_type: varchar
        description: >
          limited, no_limit, partly_downloaded (one market only, with no limit), not_downloaded, or
          not_known (OASIS answered "no data" for the whole market for too many days in a row).
      - name: limited_intervals
        data_type: bigint
        description: >
          15-minute intervals with a limit in either market. On an incomplete day, those seen, or
          null.
      - name: fmm_intervals
        data_type: bigint
        description: "Limits in FMM; null if none was seen and it was not downloaded."
      - name: rtd_intervals
        data_type: bigint
        description: "Limits in RTD; null if none was seen and it was not downloaded."
      - {name: expected_intervals, data_type: bigint, description: "The day's 15-minute intervals."}
      - name: is_complete
        data_type: boolean
        description: "Whether both markets were downloaded for the whole day."

  - name: rpt_limited_intervals
    description: >
      How often posted limits held each area's transfers. One row per area, period and direction
      with a limit seen or a day downloaded. Counts in an incomplete period are the least that it
      had.
    config:
      meta:
        needs:
          - transfer_limits|transfer_limit_periods
    data_tests:
      - adds_up:
          name: rpt_limited_intervals_adds_up_to_fct_limited_intervals
          arguments:
            detail: ref('fct_limited_intervals')
            by: [baa, direction]
            totals:
              sum(limited_intervals): count(distinct fmm_interval_start)
              sum(fmm_intervals): count_if(market = 'FMM')
              sum(rtd_intervals): count_if(market = 'RTD')
              sum(limited_days): count(distinct trade_date)
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: period_type, data_type: varchar, description: "{{ doc('period_type') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - name: limited_intervals
        data_type: bigint
        description: "15-minute intervals with a limit in either market."
      - name: limited_pct
        data_type: double
        description: >
          Their share of the intervals of the days downloaded; null if there is no such day.
      - {name: fmm_intervals, data_type: bigint, description: "Limits in FMM."}
      - name: rtd_intervals
        data_type: bigint
        description: "Limits in RTD, which has three intervals to one of FMM."
      - {name: limited_days, data_type: bigint, description: "Days with a limit."}
      - {name: no_limit_days, data_type: bigint, description: "Days downloaded that had none."}
      - name: downloaded_days
        data_type: bigint
        description: "Days downloaded whole, in both markets."
      - name: expected_days
        data_type: bigint
        description: "The period's days since the area joined."
      - name: downloaded_intervals
        data_type: bigint
        description: "15-minute intervals of the days downloaded."
      - name: expected_intervals
        data_type: bigint
        description: "15-minute intervals of the days expected."
      - name: is_complete
        data_type: boolean
        description: "Whether every expected day was downloaded."

  - name: rpt_limited_comparison
    description: >
      Limited intervals against known failures, our computed limits and the monitor's counts. One
      row per area, period and direction that has posted limits and either verdicts or the monitor's
      figures.
    config:
      meta:
        needs:
          - transfer_limits|transfer_limit_periods
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: period_type, data_type: varchar, description: "{{ doc('period_type') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - name: limited_intervals
        data_type: bigint
        description: "15-minute intervals with a posted limit."
      - name: is_complete
        data_type: boolean
        description: >
          Whether every day's limits were downloaded and, if the period has verdicts, every limited
          interval has one.
      - name: limited_and_failed_intervals
        data_type: bigint
        description: "Those with a valid failure; null if the period has no verdict."
      - name: limited_and_invalid_intervals
        data_type: bigint
        description: "Those whose failure is listed as invalid."
      - name: limited_but_passed_intervals
        data_type: bigint
        description: "Those that passed both tests."
      - name: failed_not_limited_intervals
        data_type: bigint
        description: >
          Failures with no posted limit, on the days downloaded. There may be more among
          unevaluated_tests.
      - name: excused_intervals
        data_type: bigint
        description: "Those of them that an opt-in or a limit beyond capacity explains."
      - name: compared_limits
        data_type: bigint
        description: "FMM limits that are both posted and computed."
      - name: avg_limit_gap_mw
        data_type: double
        description: >
          Mean absolute difference between the two; null if a limited failure has no computed limit.
      - {name: max_limit_gap_mw, data_type: double, description: "The largest."}
      - name: monitor_min_intervals
        data_type: bigint
        description: "The fewest intervals failing either test that fit the monitor's figures."
      - name: monitor_max_intervals
        data_type: bigint
        description: "The most; null where a test or a month is not in its record."
      - name: against_monitor
        data_type: varchar
        description: >
          fewer, within or more than that range, whatever the days not downloaded held; null if
          synthetic or not decided.
      - name: limited_without_verdict_intervals
        data_type: bigint
        description: "Limited intervals with no verdict."
      - name: unevaluated_tests
        data_type: bigint
        description: >
          The period's tests without a verdict, two to an interval; null if it has no verdict.
      - {name: caveat_pct, data_type: double, description: "{{ doc('caveat_pct') }}"}
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
