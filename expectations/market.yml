# Areas, demand, conformance, transfers and reruns. Each table also gets conventions.yml.
dim_balancing_areas:
  key: [baa]
  skip: [baa_in_set]

rpt_load_conformance:
  key: [baa, period_type, period_start, market]
  # An adjustment can exceed a small area's load.
  skip: [positive_load_pct_in_range, negative_load_pct_in_range, absolute_load_pct_in_range]
  expectations:
    - name: sides_within_intervals
      type: expect_column_pair_values_a_to_be_greater_than_b
      column_A: intervals
      column_B: positive_intervals + negative_intervals
      or_equal: true
      meaning: More intervals were adjusted than have a value.
    - name: sides_have_their_signs
      type: expect_column_values_to_be_between
      column: least(positive_avg_mw, -negative_avg_mw)
      min_value: 0
      meaning: The mean of one side's adjustments has the other side's sign.

rpt_conformance_profiles:
  key: [baa, period_type, period_start, clock_hour, market]
  # It has the adjustment's sign.
  skip: [avg_load_pct_in_range]

rpt_demand_changes:
  key: [baa, period_type, period_start, clock_hour, comparison]

rpt_demand_differences:
  key: [baa, period_type, period_start, clock_hour]

rpt_demand_what_ifs:
  key: [baa, period_type, period_start, scenario, test, direction]
  expectations:
    - name: test_in_set
      type: expect_column_distinct_values_to_be_in_set
      column: test
      value_set: [capacity, flexibility, either]
      meaning: test has a value that no filter expects.

rpt_intertie_volumes:
  key: [baa, period_type, period_start, clock_hour, flow, priority, price_bin]
  # The inputs let a cleared volume pass its bid by a rounding error.
  skip: [cleared_pct_in_range]

rpt_net_positions:
  key: [baa, period_type, period_start, clock_hour]

rpt_transfers:
  key: [baa, period_type, period_start, clock_hour, market]

rpt_transfer_capability:
  key: [baa, period_type, period_start, clock_hour, direction]

rpt_transfer_changes:
  key: [baa, period_type, period_start, clock_hour, comparison]

# Conformance can induce more than itself, or the opposite, so these shares have no bounds.
rpt_induced_transfers:
  key: [basis, baa, market, period_type, period_start, direction, hour_ending]
  skip: [induced_transfer_pct_in_range]
  expectations: &all_cases
    - name: period_type_in_set
      type: expect_column_distinct_values_to_be_in_set
      column: period_type
      value_set: [month, quarter, all]
      meaning: period_type has a value that no filter expects.
    # The row for all cases has no period_start.
    - name: labels_present
      type: expect_column_values_to_not_be_null
      column: baa || period_type || direction
      meaning: A row does not say which area, period or direction it is about.

rpt_rerun_splits:
  key: [basis, baa, market, rerun, period_type, period_start, direction, part, fuel]
  skip: [share_pct_in_range]
  expectations: *all_cases

rpt_induced_transfer_curves:
  # As text, which is not rounded: two points of a curve can be very near.
  key: [basis, baa, market, hour_ending, unit, "conformance_mw::varchar"]

rpt_rerun_benchmarks:
  key: [basis, baa, market, solved_baa]
