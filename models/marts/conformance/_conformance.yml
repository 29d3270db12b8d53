models:
  - name: rpt_load_conformance
    description: >
      Frequency and size of load conformance, per area, period and market. Rows of files without the
      conformance column are left out.
    config:
      meta:
        needs:
          - "market_results.load_conformance_mw"
    data_tests:
      - adds_up:
          name: rpt_load_conformance_adds_up
          arguments:
            detail: ref('int_market_intervals')
            by: [baa, market]
            totals:
              sum(intervals): count(load_conformance_mw)
              sum(avg_mw * intervals): sum(load_conformance_mw)
              sum(positive_pct * intervals) / 100: count_if(load_conformance_mw >= 0.0005)
              sum(negative_avg_mw * negative_intervals):
                sum(load_conformance_mw) filter (load_conformance_mw <= -0.0005)
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: period_type, data_type: varchar, description: "{{ doc('period_type') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - {name: market, data_type: varchar, description: "{{ doc('market') }}"}
      - {name: intervals, data_type: bigint, description: "{{ doc('profile_intervals') }}"}
      - {name: coverage_pct, data_type: double, description: "{{ doc('profile_coverage') }}"}
      - name: unknown_load_intervals
        data_type: bigint
        description: >
          Of those intervals, how many lack this market's load forecast. The shares of load leave
          them out.
      - {name: positive_intervals, data_type: bigint, description: "Intervals with load added."}
      - {name: positive_pct, data_type: double, description: "Their share of the intervals."}
      - {name: positive_avg_mw, data_type: double, description: "Mean conformance in them."}
      - name: positive_load_pct
        data_type: double
        description: "Their total conformance as a share of their total load forecast."
      - name: negative_intervals
        data_type: bigint
        description: "Intervals with load taken away."
      - {name: negative_pct, data_type: double, description: "Their share of the intervals."}
      - name: negative_avg_mw
        data_type: double
        description: "Mean conformance in them, a negative number."
      - name: negative_load_pct
        data_type: double
        description: >
          The magnitude of their total conformance as a share of their total load forecast.
      - {name: avg_mw, data_type: double, description: "Mean over all intervals, zeros included."}
      - name: avg_absolute_mw
        data_type: double
        description: "Mean magnitude over all intervals."
      - name: absolute_load_pct
        data_type: double
        description: "Total magnitude as a share of the total load forecast."
      - name: completeness_pct
        data_type: double
        description: "{{ doc('profile_completeness') }}"
      - {name: is_complete, data_type: boolean, description: "{{ doc('profile_is_complete') }}"}

  - name: rpt_conformance_profiles
    description: "The distribution of load conformance, per area, period, hour and market."
    config:
      meta:
        needs:
          - "market_results.load_conformance_mw"
    data_tests:
      - adds_up:
          name: rpt_conformance_profiles_adds_up
          arguments:
            detail: ref('int_market_intervals')
            by: [baa, market]
            is_by_hour: true
            totals:
              sum(intervals): count(load_conformance_mw)
              sum(avg_mw * intervals): sum(load_conformance_mw)
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: period_type, data_type: varchar, description: "{{ doc('period_type') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - {name: clock_hour, data_type: integer, description: "{{ doc('profile_hour') }}"}
      - {name: market, data_type: varchar, description: "{{ doc('market') }}"}
      - {name: intervals, data_type: bigint, description: "{{ doc('profile_intervals') }}"}
      - {name: coverage_pct, data_type: double, description: "{{ doc('profile_coverage') }}"}
      - {name: avg_mw, data_type: double, description: "Mean."}
      - {name: stddev_mw, data_type: double, description: "{{ doc('profile_stddev') }}"}
      - {name: min_mw, data_type: double, description: "Lowest value."}
      - {name: p05_mw, data_type: double, description: "{{ doc('profile_percentile') }}"}
      - {name: p25_mw, data_type: double, description: "{{ doc('profile_percentile') }}"}
      - {name: p50_mw, data_type: double, description: "{{ doc('profile_percentile') }}"}
      - {name: p75_mw, data_type: double, description: "{{ doc('profile_percentile') }}"}
      - {name: p95_mw, data_type: double, description: "{{ doc('profile_percentile') }}"}
      - {name: max_mw, data_type: double, description: "Highest value."}
      - name: avg_load_pct
        data_type: double
        description: >
          Total conformance, with its sign, as a share of the total load forecast, over the
          intervals that have both.
      - name: completeness_pct
        data_type: double
        description: "{{ doc('profile_completeness') }}"
      - {name: is_complete, data_type: boolean, description: "{{ doc('profile_is_complete') }}"}
