# The tables for dashboards, tied to those they come from. Each also gets conventions.yml.
rpt_dashboard_months:
  key: [baa, month_start, test, direction]
  expectations:
    - name: failures_counted_once
      type: expect_column_sum_to_be_between
      column: failed_intervals
      min_value: &failed_tests
        query: >
          select count(*) filter (failed_capacity) + count(*) filter (failed_flexibility)
          from fct_rse_failures
      max_value: *failed_tests
      meaning: The sum of the rows is not the number of failed tests.
    - name: intervals_counted_once
      type: expect_column_sum_to_be_between
      column: distinct_failed_intervals
      min_value: &failures {query: select count(*) from fct_rse_failures}
      max_value: *failures
      meaning: The sum of the rows is not the number of failed intervals.

rpt_dashboard_days:
  key: [baa, trade_date, direction]
  expectations:
    - name: failures_counted_once
      type: expect_column_sum_to_be_between
      column: coalesce(failed_intervals, 0)
      min_value: *failures
      max_value: *failures
      meaning: The sum of the rows is not the number of failed intervals.

rpt_dashboard_failures:
  key: [baa, interval_start, direction]
  expectations:
    - name: a_row_for_each_failure
      type: expect_table_row_count_to_equal
      value: *failures
      meaning: The rows are not those of fct_rse_failures.

rpt_dashboard_assistance:
  key: [baa, month_start]

rpt_dashboard_uncertainty:
  key: [baa, month_start, run, method, direction]
