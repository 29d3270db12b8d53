# Failures, their limits and their cost. Each table also gets conventions.yml.
fct_rse_failures:
  key: [baa, interval_start, direction]
  expectations:
    - name: a_test_failed
      type: expect_column_values_to_be_in_set
      column: failed_capacity is true or failed_flexibility is true
      value_set: [true]
      meaning: A failure is listed, but neither test failed.
    - name: shortfall_not_negative
      type: expect_column_values_to_be_between
      column: shortfall_mw
      min_value: 0
      meaning: A shortfall is negative.
    - name: interval_in_hour
      type: expect_column_values_to_be_between
      column: interval_number
      min_value: 1
      max_value: 4
      meaning: A failure is not in one of its hour's four intervals.
    - name: a_row_for_each_failure
      type: expect_table_row_count_to_equal
      value:
        query: >
          select count(distinct (baa, interval_start, direction)) from fct_test_results
          where run = 'T-40' and is_failed and not is_invalid
      meaning: The rows are not one for each interval and direction with a valid final failure.

fct_transfer_limits:
  key: [baa, interval_start, direction]
  expectations:
    - name: limit_source_in_set
      type: expect_column_distinct_values_to_be_in_set
      column: limit_source
      value_set: [base_transfer, last_interval]
      meaning: A limit comes from neither the base transfer nor the last interval.
    - name: limit_allows_base_transfer
      type: expect_column_values_to_be_between
      column: if(direction = 'up', 1, -1) * (limit_mw - base_transfer_mw)
      min_value: -0.002
      meaning: A limit is tighter than the base transfer, which a failure never cuts.
    - name: lifted_limit_not_imposed
      type: expect_column_values_to_be_in_set
      column: is_lifted and is_imposed
      value_set: [false]
      meaning: A limit is both lifted by assistance energy and imposed.

fct_failure_transfers:
  key: [baa, interval_start, market, direction]
  expectations:
    - name: four_rows_for_each_limit
      type: expect_table_row_count_to_equal
      value: {query: select 4 * count(*) from fct_transfer_limits}
      meaning: The rows are not one of FMM and three of RTD for each limit.

fct_assistance_energy:
  key: [baa, interval_start]
  expectations:
    - name: nothing_negative
      type: expect_column_values_to_be_between
      column: least(imports_added_mw, assistance_mw, cost_usd)
      min_value: 0
      meaning: Added imports, assistance energy or its cost is negative.
    - name: assistance_within_shortfall
      type: expect_column_pair_values_a_to_be_greater_than_b
      column_A: shortfall_mw + 0.002
      column_B: assistance_mw
      meaning: More assistance energy is charged than the area was short.

rpt_failures:
  key: [baa, period_type, period_start, test, direction]
  # A change in percentage points.
  skip: [year_change_pct_in_range]
  expectations:
    - name: failed_within_evaluated
      type: expect_column_pair_values_a_to_be_greater_than_b
      column_A: evaluated_intervals
      column_B: failed_intervals + invalid_intervals
      or_equal: true
      meaning: More intervals failed than have a verdict.
    - name: rate_follows_counts
      type: expect_column_values_to_be_between
      column: abs(failed_pct * evaluated_intervals / 100 - failed_intervals)
      max_value: 0.001
      meaning: failed_pct is not the failed intervals' share of those with a verdict.
    - name: months_add_up
      type: expect_column_sum_to_be_between
      column: if(period_type = 'month', failed_intervals, 0)
      min_value: &failed_tests
        query: >
          select count(*) filter (failed_capacity) + count(*) filter (failed_flexibility)
          from fct_rse_failures
      max_value: *failed_tests
      meaning: The months' failures do not add up to those of fct_rse_failures.

rpt_failure_concurrence:
  key: [baa, period_type, period_start, direction]
  expectations:
    - name: kinds_add_up
      type: expect_multicolumn_sum_to_equal
      column_list:
        - capacity_only_intervals
        - flexibility_only_intervals
        - both_intervals
        - one_evaluated_intervals
        - -failed_intervals
      sum_total: 0
      meaning: The kinds of failure do not add up to the failed intervals.

rpt_advisory_runs:
  key: [baa, period_type, period_start, direction]

rpt_uncertainty_only_failures:
  key: [baa, period_type, period_start, direction]

rpt_transfer_limits:
  key: [baa, period_type, period_start, direction, metric, market, category]
  expectations:
    - name: categories_add_up
      type: expect_column_pair_values_to_be_equal
      column_A: >-
        sum(intervals) over (partition by baa, period_type, period_start, direction, metric, market)
      column_B: total_intervals
      meaning: A metric's categories do not add up to its intervals.

rpt_assistance_energy:
  key: [baa, period_type, period_start]
  expectations:
    - name: opted_in_days_fit_period
      type: expect_column_values_to_be_between
      column: opt_in_days / if(period_type = 'month', 31, 92)
      min_value: 0
      strict_min: true
      max_value: 1
      meaning: An area has no opted-in day, or more than the period holds.

rpt_assistance_periods:
  key: [baa, period_type, period_start, start_date]
  expectations:
    - name: days_match_dates
      type: expect_column_pair_values_to_be_equal
      column_A: end_date - start_date + 1
      column_B: opt_in_days
      meaning: A run of opted-in days is not as long as its dates say.

rpt_balancing:
  key: [baa, period_type, period_start, side]

rpt_reconciliation:
  key: [baa, period_type, period_start, test, direction, explained_by]
  expectations:
    - name: changes_within_intervals
      type: expect_column_pair_values_a_to_be_greater_than_b
      column_A: intervals
      column_B: changed_verdicts
      or_equal: true
      meaning: More verdicts changed than were compared.

rpt_alert_hours:
  key: [baa, period_type, period_start, level]
  expectations:
    - name: outcomes_add_up
      type: expect_multicolumn_sum_to_equal
      column_list: [passed_hours, failed_hours, unknown_hours, -alert_hours]
      sum_total: 0
      meaning: Passed, failed and unknown hours do not add up to the hours under an alert.
