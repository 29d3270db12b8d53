# Uncertainty, its coverage and its studies. Each table also gets conventions.yml.
rpt_uncertainty_coverage:
  key:
    [baa, run, method, direction, period_type, period_start, breakdown, clock_hour, day_type,
     interval_number]
  expectations:
    - name: covered_or_exceeded
      type: expect_column_values_to_be_between
      column: coverage_pct + exceedance_pct
      min_value: 100
      max_value: 100
      meaning: The errors that were covered and those that were not do not make 100%.
    - name: sizes_not_negative
      type: expect_column_values_to_be_between
      column: least(avg_requirement_mw, closeness_mw, pinball_loss_mw)
      min_value: 0
      meaning: A requirement, a distance or a loss is negative.

rpt_error_distribution:
  key: [baa, run, period_type, period_start, breakdown, day_type, clock_hour, interval_number]
  expectations:
    - name: percentiles_in_order
      type: expect_column_values_to_be_between
      column: >-
        least(p01_error_mw - min_error_mw, p02_5_error_mw - p01_error_mw,
        p50_error_mw - p02_5_error_mw, p97_5_error_mw - p50_error_mw,
        p99_error_mw - p97_5_error_mw, max_error_mw - p99_error_mw)
      min_value: -0.001
      meaning: A percentile is below a lower one.

rpt_uncertainty_by_hour:
  key: [baa, run, direction, period_type, period_start, day_type, clock_hour]

rpt_uncertainty_caps:
  key: [baa, run, direction, period_type, period_start]

rpt_area_profiles:
  key: [baa]
  # Solar and wind that only ever draw power have a peak, and so a share, below zero.
  skip: [load_pct_in_range, wind_pct_in_range, solar_pct_in_range]

rpt_pass_group:
  key: [period_type, period_start, direction]

rpt_study:
  key: &study_key [variant, baa, method, direction, period_type, period_start]
  expectations:
    - &study_periods
      name: period_type_in_set
      type: expect_column_distinct_values_to_be_in_set
      column: period_type
      value_set: [month, study]
      meaning: period_type has a value that no filter expects.

rpt_study_failures:
  key: *study_key
  expectations: [*study_periods]

rpt_study_significance:
  key: [variant, baa, direction, curve, term]
