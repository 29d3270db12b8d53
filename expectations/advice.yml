# Causes, capability needed and the cost of opting in. Each table also gets conventions.yml.
fct_failure_causes:
  key: [baa, interval_start, test, direction]
  expectations:
    - name: a_cause_or_a_reason
      type: expect_column_values_to_be_in_set
      column: (main_cause is null) = (null_reason is not null)
      value_set: [true]
      meaning: A failure has neither a main cause nor a reason for having none, or has both.

rpt_failure_causes:
  key: [baa, period_type, period_start, test, direction, cause]
  expectations:
    - name: every_likely_failure_counted_once
      type: expect_column_sum_to_be_between
      column: if(period_type = 'month', likely_failed_intervals, 0)
      min_value: &likely
        query: >
          select count(*) from fct_test_results
          where run = 'T-40' and is_likely_failed and not is_invalid
      max_value: *likely
      meaning: The causes do not add up to the likely failures.

rpt_capability_needed:
  key: [baa, period_type, period_start, test, direction, added_mw]
  expectations:
    - name: likely_within_range
      type: expect_column_values_to_be_between
      column: >-
        least(likely_failed_intervals - failed_low_intervals,
        failed_high_intervals - likely_failed_intervals)
      min_value: 0
      meaning: The likely number of failures lies outside the fewest and the most.
    - name: starts_from_the_likely_failures
      type: expect_column_sum_to_be_between
      column: if(period_type = 'month' and added_mw = 0, likely_failed_intervals, 0)
      min_value: *likely
      max_value: *likely
      meaning: With nothing added, the likely failures are not those of fct_test_results.
    - name: undetermined_tests_in_the_most
      type: expect_column_sum_to_be_between
      column: if(period_type = 'month' and added_mw = 0, failed_high_intervals, 0)
      min_value: &possible {query: select count(*) from fct_possible_failures}
      max_value: *possible
      meaning: With nothing added, the most failures are not all the tests that may have failed.
    - name: megawatts_in_order
      type: expect_column_values_to_be_between
      column: >-
        least(likely_for_nine_in_ten_mw - likely_for_half_mw,
        likely_for_all_mw - likely_for_nine_in_ten_mw, for_all_high_mw - likely_for_all_mw)
      min_value: -0.002
      meaning: Avoiding more failures takes fewer megawatts.

rpt_opt_in_cost:
  key: [baa, period_type, period_start]
  expectations:
    - name: likely_within_range
      type: expect_column_values_to_be_between
      column: least(cost_low_usd, cost_high_usd - likely_cost_high_usd)
      min_value: -0.01
      meaning: A cost is negative, or the likely highest cost is above the highest.
