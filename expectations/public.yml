# Posted limits, and the monitor's printed figures. Each table also gets conventions.yml.
fct_limited_intervals:
  key: [baa, interval_start, market, direction]

rpt_limited_intervals:
  key: [baa, period_type, period_start, direction]
  expectations:
    - name: days_without_limit_were_downloaded
      type: expect_column_pair_values_a_to_be_greater_than_b
      column_A: downloaded_days
      column_B: no_limit_days
      or_equal: true
      meaning: A day that was not downloaded is counted as having had no limit.

rpt_limited_comparison:
  key: [baa, period_type, period_start, direction]

rpt_monitor_failures:
  key: [baa, period_start, test, direction]

rpt_monitor_ranking:
  key: [baa, period_type, period_start, test, direction]
  expectations:
    - name: period_type_in_set
      type: expect_column_distinct_values_to_be_in_set
      column: period_type
      value_set: [month, quarter, year]
      meaning: period_type has a value that no filter expects.

rpt_monitor_opt_ins:
  key: [baa, start_date]

rpt_monitor_uncertainty:
  key: [baa, period_start, period_end, method]
  expectations: &printed_periods
    - name: period_type_in_set
      type: expect_column_distinct_values_to_be_in_set
      column: period_type
      value_set: [month, quarter, other]
      meaning: period_type has a value that no filter expects.

rpt_monitor_assistance_energy:
  key: [baa, period_start, period_end]
  # The figures stand as printed, even where they disagree.
  skip: [avg_imports_added_mw_within_max]
  expectations: *printed_periods

rpt_monitor_load_conformance:
  key: [baa, period_start, period_end, market]
  expectations: *printed_periods

rpt_monitor_figures:
  key: &figure_key [subject, baa, period_start, period_end, test, direction, method, market, measure]
  # A figure has only the labels that apply to it.
  skip: [labels_present]
  expectations: *printed_periods

rpt_monitor_figure_comparison:
  key: *figure_key
  skip: [labels_present]
  expectations: *printed_periods

rpt_monitor_comparison:
  key: [baa, period_start, test, direction]
