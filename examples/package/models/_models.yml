models:
  - name: my_evening_failures
    description: Upward failures in the evening peak. One row per area and month that has any.
    config:
      meta:
        # Puts the table in each release. Without this it stays in your database alone.
        weim_publish: true
    columns:
      - {name: baa, description: The balancing area.}
      - {name: month_start, description: First trade date of the month.}
      - {name: failed_intervals, description: Failures of either test.}
      - {name: max_shortfall_low_mw, description: The least that the largest shortfall can be.}
      - {name: max_shortfall_high_mw, description: The most that it can be.}
      - {name: caveat, description: What the failures rest on; null if nothing.}
    data_tests:
      - weim_rse.grain:
          arguments:
            columns: [baa, month_start]
