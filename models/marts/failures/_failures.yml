models:
  - name: fct_rse_failures
    description: >
      Valid failures of either test in the final run. One row per area, interval and direction.
    config:
      meta:
        needs:
          - area_capability|resource_schedules|reported_results
          - forecasts|reported_results|reported_requirements
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: interval_start, data_type: timestamptz, description: "{{ doc('interval_start') }}"}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: interval_number, data_type: integer, description: "{{ doc('interval_number') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - name: failed_capacity
        data_type: boolean
        description: "Whether the capacity test failed; null if it has no verdict."
      - name: failed_flexibility
        data_type: boolean
        description: "Whether the flexibility test failed; null if it has no verdict."
      - name: shortfall_mw
        data_type: double
        description: >
          The larger shortfall. Null where only its range is known, or a failure was reported
          without figures.
      - {name: shortfall_low_mw, data_type: double, description: "{{ doc('range_low') }}"}
      - {name: shortfall_high_mw, data_type: double, description: "{{ doc('range_high') }}"}
      - name: basis
        data_type: varchar
        description: "reported if the market reported the failure, and computed if it is ours."
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}

  - name: rpt_failures
    description: >
      Frequency and size of failures in the final run, and the change in a year. One row per area,
      period, test and direction with at least one verdict or undetermined interval.
    config:
      meta:
        needs:
          - area_capability|resource_schedules|reported_results
          - forecasts|reported_results|reported_requirements
    data_tests:
      - holds:
          name: rpt_failures_identities
          arguments:
            conditions:
              - failed_intervals + invalid_intervals <= evaluated_intervals
              - evaluated_intervals + undetermined_intervals <= expected_intervals
      - adds_up:
          name: rpt_failures_adds_up_to_fct_test_results
          arguments:
            detail: ref('fct_test_results')
            detail_where: run = 'T-40'
            by: [baa, test, direction]
            totals:
              sum(evaluated_intervals): count(is_failed)
              sum(failed_intervals): count_if(is_failed and not is_invalid)
              sum(invalid_intervals): count_if(is_invalid)
              sum(undetermined_intervals): count_if(is_failed is null and shortfall_high_mw > 0)
              sum(reported_intervals): count_if(basis = 'reported' and is_failed is not null)
              sum(caveat_intervals): count_if(caveat is not null and is_failed is not null)
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: period_type, data_type: varchar, description: "{{ doc('period_type') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - {name: test, data_type: varchar, description: "{{ doc('test') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: evaluated_intervals, data_type: bigint, description: "Intervals with a verdict."}
      - {name: failed_intervals, data_type: bigint, description: "Valid failures."}
      - name: failed_pct
        data_type: double
        description: >
          Failed as a share of evaluated intervals. It is the period's rate only if is_complete.
          Null for a list of failures outside reported_result_periods: use min_failed_pct and
          max_failed_pct.
      - name: avg_shortfall_mw
        data_type: double
        description: >
          Mean shortfall of the failures. Null if there are none, if one has no figures, or if only
          a range is known, as where some tests are undetermined.
      - name: max_shortfall_mw
        data_type: double
        description: "The largest shortfall; null unless it is exact."
      - name: invalid_intervals
        data_type: bigint
        description: "Invalid failures. They count as evaluated, and not as failed."
      - name: unevaluated_intervals
        data_type: bigint
        description: "Expected intervals without a verdict, the undetermined ones included."
      - name: year_before_evaluated_intervals
        data_type: bigint
        description: "Intervals with a verdict in the same period a year before."
      - name: year_before_failed_pct
        data_type: double
        description: "The share that failed then. Null unless both periods are complete."
      - name: year_change_pct
        data_type: double
        description: "The change since, in percentage points."
      - name: expected_intervals
        data_type: bigint
        description: "Intervals of the period since the area joined."
      - name: undetermined_intervals
        data_type: bigint
        description: "Intervals that pass at their lowest requirement and fail at their highest."
      - {name: reported_intervals, data_type: bigint, description: "{{ doc('reported_count') }}"}
      - name: computed_intervals
        data_type: bigint
        description: "How many of the verdicts are ours."
      - {name: caveat_intervals, data_type: bigint, description: "Verdicts that carry a caveat."}
      - name: min_failed_pct
        data_type: double
        description: "Share of all expected intervals that failed, if none without a verdict did."
      - {name: max_failed_pct, data_type: double, description: "That share if all of them did."}
      - {name: avg_shortfall_low_mw, data_type: double, description: "{{ doc('range_low') }}"}
      - {name: avg_shortfall_high_mw, data_type: double, description: "{{ doc('range_high') }}"}
      - {name: max_shortfall_low_mw, data_type: double, description: "{{ doc('range_low') }}"}
      - {name: max_shortfall_high_mw, data_type: double, description: "{{ doc('range_high') }}"}
      - name: completeness_pct
        data_type: double
        description: "Share of the expected intervals that have a verdict."
      - {name: is_complete, data_type: boolean, description: "{{ doc('is_complete') }}"}
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
      - {name: caveat_pct, data_type: double, description: "{{ doc('caveat_pct') }}"}
      - {name: likely_failed_intervals, data_type: bigint, description: "{{ doc('likely_count') }}"}
      - name: likely_failed_pct
        data_type: double
        description: >
          The likely failures as a share of the evaluated and undetermined intervals; null for a
          list of failures.
      - name: likely_avg_shortfall_mw
        data_type: double
        description: "The likely failures' mean shortfall, at their estimated margins."

  - name: rpt_failure_concurrence
    description: >
      Overlap of capacity and flexibility failures in the final run. One row per area, period and
      direction.
    config:
      meta:
        needs:
          - area_capability|resource_schedules|reported_results
          - forecasts|reported_results|reported_requirements
    data_tests:
      - holds:
          name: rpt_failure_concurrence_identities
          arguments:
            conditions:
              - >
                failed_intervals = 0 or abs(capacity_only_pct + flexibility_only_pct + both_pct +
                one_evaluated_pct - 100) < 1e-9
      - adds_up:
          name: rpt_failure_concurrence_adds_up_to_fct_rse_failures
          arguments:
            detail: ref('fct_rse_failures')
            by: [baa, direction]
            totals:
              sum(failed_intervals): count(*)
              sum(both_intervals): count_if(failed_capacity and failed_flexibility)
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: period_type, data_type: varchar, description: "{{ doc('period_type') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - name: failed_intervals
        data_type: bigint
        description: "Intervals that failed either test."
      - name: capacity_only_intervals
        data_type: bigint
        description: "Failed capacity and passed flexibility."
      - name: flexibility_only_intervals
        data_type: bigint
        description: "Failed flexibility and passed capacity."
      - {name: both_intervals, data_type: bigint, description: "Failed both."}
      - name: one_evaluated_intervals
        data_type: bigint
        description: "Failed one, with no result for the other."
      - {name: capacity_only_pct, data_type: double, description: "Share of the failed intervals."}
      - name: flexibility_only_pct
        data_type: double
        description: "Share of the failed intervals."
      - {name: both_pct, data_type: double, description: "Share of the failed intervals."}
      - {name: one_evaluated_pct, data_type: double, description: "Share of the failed intervals."}
      - name: reported_intervals
        data_type: bigint
        description: "Failed intervals that the market reported. The rest are ours."
      - {name: is_complete, data_type: boolean, description: "{{ doc('is_complete') }}"}
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
      - {name: caveat_pct, data_type: double, description: "{{ doc('caveat_pct') }}"}

  - name: rpt_advisory_runs
    description: >
      T-55 against T-40 in the first interval of each hour. A run fails if either test does, and
      passes if both do. One row per area, period and direction.
    config:
      meta:
        needs:
          - area_capability:T-55|resource_schedules:T-55|reported_results:T-55
          - area_capability:T-40|resource_schedules:T-40|reported_results:T-40
          - forecasts|reported_results|reported_requirements
    data_tests:
      - holds:
          name: rpt_advisory_runs_identities
          arguments:
            conditions:
              - >
                failed_both_hours + failed_advisory_only_hours + failed_final_only_hours <=
                compared_hours
      - adds_up:
          name: rpt_advisory_runs_adds_up_to_its_intervals
          arguments:
            detail: ref('int_interval_outcomes')
            detail_where: interval_number = 1 and run in ('T-55', 'T-40') and is_failed is not null
            by: [baa, direction]
            # An hour with both runs has two rows, so it is what counting distinct hours drops.
            totals:
              sum(compared_hours): count(*) - count(distinct interval_start)
              sum(failed_both_hours): count_if(is_failed) - count(distinct if(is_failed, interval_start, null))
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: period_type, data_type: varchar, description: "{{ doc('period_type') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - name: compared_hours
        data_type: bigint
        description: "Hours with an outcome in both runs."
      - {name: failed_both_hours, data_type: bigint, description: "Failed T-55 and T-40."}
      - name: failed_advisory_only_hours
        data_type: bigint
        description: "Failed T-55 and passed T-40."
      - name: failed_final_only_hours
        data_type: bigint
        description: "Passed T-55 and failed T-40."
      - {name: failed_both_pct, data_type: double, description: "Share of the compared hours."}
      - name: failed_advisory_only_pct
        data_type: double
        description: "Share of the compared hours."
      - name: failed_final_only_pct
        data_type: double
        description: "Share of the compared hours."
      - name: reported_hours
        data_type: bigint
        description: "Hours in which both outcomes are the market's own. The rest are ours."
      - {name: is_complete, data_type: boolean, description: "{{ doc('is_complete') }}"}
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
      - {name: caveat_pct, data_type: double, description: "{{ doc('caveat_pct') }}"}

  - name: rpt_uncertainty_only_failures
    description: >
      Final capacity tests that fail with uncertainty in the requirement and pass without it: actual
      failures on dates when it was added, and a what-if on all others. One row per area, period and
      direction.
    config:
      meta:
        needs:
          - forecasts|reported_uncertainty
          - area_capability|resource_schedules|reported_results
          - base_schedules|reported_results
    data_tests:
      - holds:
          name: rpt_uncertainty_only_failures_identities
          arguments:
            conditions:
              - flexibility_passed_intervals + flexibility_unknown_intervals <= failed_intervals
              - failed_intervals <= evaluated_intervals
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: period_type, data_type: varchar, description: "{{ doc('period_type') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - name: evaluated_intervals
        data_type: bigint
        description: "Intervals in which it is known whether uncertainty alone fails the test."
      - name: in_force_intervals
        data_type: bigint
        description: "Those on dates when uncertainty was added. The rest are a what-if."
      - name: failed_intervals
        data_type: bigint
        description: "Intervals that fail only with uncertainty."
      - name: flexibility_passed_intervals
        data_type: bigint
        description: >
          Those that passed the flexibility test, so that uncertainty alone limits transfers.
      - name: flexibility_unknown_intervals
        data_type: bigint
        description: "Those with no flexibility result."
      - name: failed_pct
        data_type: double
        description: "Failed as a share of evaluated intervals; null for a list of failures."
      - name: avg_shortfall_mw
        data_type: double
        description: "Their mean shortfall with uncertainty; null if an interval is undetermined."
      - name: undetermined_intervals
        data_type: bigint
        description: "Intervals in which the answer hangs on an unknown diversity benefit."
      - name: reported_intervals
        data_type: bigint
        description: "Evaluated intervals that start from the market's own result."
      - {name: is_complete, data_type: boolean, description: "{{ doc('is_complete') }}"}
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
      - {name: caveat_pct, data_type: double, description: "{{ doc('caveat_pct') }}"}
