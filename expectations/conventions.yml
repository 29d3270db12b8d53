# What a column's name promises, in every table that Great Expectations validates.
# docs/settings.md describes this format. A null is unknown, and breaks no rule but the first.
every_table:
  expectations:
    - name: labels_present
      for_all: baa|interval_start|period_type|period_start|test|direction
      joined_by: " || "
      type: expect_column_values_to_not_be_null
      column: "{columns}"
      meaning: A row does not say which area, time, test or direction it is about.

    - name: baa_in_set
      needs: [baa]
      type: expect_column_distinct_values_to_be_in_set
      column: baa
      value_set: {query: select baa from dim_balancing_areas order by baa}
      meaning: An area is not in dim_balancing_areas, so a join would drop its rows.

    - &label
      name: "{column}_in_set"
      for_each: direction
      type: expect_column_distinct_values_to_be_in_set
      column: "{column}"
      value_set: [up, down]
      meaning: "{column} has a value that no filter expects."
    - {<<: *label, for_each: test, value_set: [capacity, flexibility]}
    - {<<: *label, for_each: period_type, value_set: [month, quarter]}
    - {<<: *label, for_each: market, value_set: [HASP, FMM, RTD]}
    - {<<: *label, for_each: run, value_set: [T-75, T-55, T-40, HASP, FMM_ADVISORY, FMM, RTD]}

    - name: "{column}_in_range"
      for_each: .*_pct
      type: expect_column_values_to_be_between
      column: "{column}"
      min_value: 0
      max_value: 100
      meaning: "{column} is a share, but is not from 0 to 100."

    - name: counts_not_negative
      for_all: (.*_)?(intervals|hours|days|failures|observations|exceedances)
      type: expect_column_values_to_be_between
      column: least({columns})
      min_value: 0
      meaning: A count is negative.

    - name: figures_finite
      for_all: .*_(mw|mwh|usd)
      type: expect_column_values_to_be_between
      column: abs(list_sum([{columns}]))
      max_value: 1.0e+15
      meaning: A figure is infinite or not a number, as after a division by zero.

    # Pairs are compared at 0.001, as megawatts are everywhere.
    - &pair
      name: "{column}_within_max"
      for_each: (avg|min)_(?P<figure>.+)
      needs: ["max_{figure}"]
      type: expect_column_pair_values_a_to_be_greater_than_b
      column_A: max_{figure} + 0.001
      column_B: "{column}"
      meaning: "{column} is above max_{figure}."

    - <<: *pair
      name: "{figure}_{unit}_range_in_order"
      for_each: &low_end (?P<figure>.+)_low_(?P<unit>mw|mwh|usd|pct)
      needs: ["{figure}_high_{unit}"]
      column_A: "{figure}_high_{unit} + 0.001"
      meaning: "{column} is above {figure}_high_{unit}."

    - name: "{figure}_{unit}_only_if_exact"
      for_each: *low_end
      needs: ["{figure}_{unit}", "{figure}_high_{unit}"]
      type: expect_column_values_to_be_between
      column: greatest(abs({figure}_{unit} - {column}), abs({figure}_{unit} - {figure}_high_{unit}))
      max_value: 0.002
      meaning: "{figure}_{unit} looks exact, but differs from an end of its range."

    - name: percentiles_in_order
      needs: [min_mw, p05_mw, p25_mw, p50_mw, p75_mw, p95_mw, max_mw]
      type: expect_column_values_to_be_between
      column: >-
        least(p05_mw - min_mw, p25_mw - p05_mw, p50_mw - p25_mw, p75_mw - p50_mw, p95_mw - p75_mw,
        max_mw - p95_mw)
      min_value: -0.001
      meaning: A percentile is below a lower one.
