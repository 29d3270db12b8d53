models:
  - name: rpt_dashboard_months
    description: >
      Monthly failures of each test, ready for a dashboard. One row per area, month, test and
      direction. Sum distinct_failed_intervals, which counts an interval that failed both tests
      once. Filter by one test before summing any other count. A rate over several rows lies from
      the sum of failed_intervals to that of failed_high_intervals, over the sum of
      expected_intervals.
    config:
      meta:
        needs:
          - &capability area_capability|resource_schedules|reported_results
          - &requirement forecasts|reported_results|reported_requirements
    columns:
      - &baa {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - &area_name {name: area_name, data_type: varchar, description: The area's name.}
      - &month {name: month_start, data_type: date, description: First trade date of the month.}
      - {name: test, data_type: varchar, description: "{{ doc('test') }}"}
      - &direction {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - name: expected_intervals
        data_type: bigint
        description: The month's 15-minute intervals since the area joined.
      - {name: evaluated_intervals, data_type: bigint, description: Intervals with a verdict.}
      - name: failed_intervals
        data_type: bigint
        description: >
          Valid failures of this test. Summed over both tests, it counts some intervals twice.
      - &undetermined
        name: undetermined_intervals
        data_type: bigint
        description: Intervals that pass at one end of their requirement's range and fail at the other.
      - &reported {name: reported_intervals, data_type: bigint, description: "{{ doc('reported_count') }}"}
      - name: failed_pct
        data_type: double
        description: >
          Failed as a share of evaluated intervals. It is the period's rate only if is_complete.
          Null for a list of failures outside reported_result_periods: use min_failed_pct and
          max_failed_pct.
      - name: min_failed_pct
        data_type: double
        description: The share of expected intervals that failed, if all without a verdict passed.
      - {name: max_failed_pct, data_type: double, description: "That share, if all of them failed."}
      - {name: avg_shortfall_mw, data_type: double, description: Mean shortfall of the failures.}
      - {name: avg_shortfall_low_mw, <<: &low {data_type: double, description: "{{ doc('range_low') }}"}}
      - {name: avg_shortfall_high_mw, <<: &high {data_type: double, description: "{{ doc('range_high') }}"}}
      - &completeness
        name: completeness_pct
        data_type: double
        description: The share of the expected intervals that have a verdict.
      - &is_complete {name: is_complete, data_type: boolean, description: "{{ doc('is_complete') }}"}
      - &caveat {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
      - &synthetic {name: is_synthetic, data_type: boolean, description: True if the inputs are made up.}
      - name: distinct_failed_intervals
        data_type: bigint
        description: >
          Safe to sum over any rows: the failures, with an interval that failed both tests counted
          under capacity only.
      - {name: failed_high_intervals, data_type: bigint, description: "{{ doc('highest_count') }}"}
      - {name: likely_failed_intervals, data_type: bigint, description: "{{ doc('likely_count') }}"}
      - {name: caveat_pct, data_type: double, description: "{{ doc('caveat_pct') }}"}

  - name: rpt_dashboard_days
    description: >
      Daily failures and posted limits, ready for a dashboard. One row per area, trade date and
      direction for which either is known. Sum failed_intervals, in which an interval that fails
      both tests counts once. For a rate, divide by expected_intervals: a list of failures has no
      other verdict.
    config:
      meta:
        needs:
          - area_capability|resource_schedules|reported_results|transfer_limits|transfer_limit_periods
    columns:
      - *baa
      - *area_name
      - &trade_date {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - *direction
      - {name: expected_intervals, data_type: bigint, description: "The day's 92, 96 or 100 intervals."}
      - name: evaluated_intervals
        data_type: bigint
        description: Intervals that failed either test or passed both.
      - name: failed_intervals
        data_type: bigint
        description: Valid failures of either test, safe to sum; null on a day with no verdict.
      - *undetermined
      - *reported
      - {name: max_shortfall_low_mw, <<: *low}
      - {name: max_shortfall_high_mw, <<: *high}
      - {name: max_shortfall_mw, data_type: double, description: The largest shortfall of a failure.}
      - *completeness
      - {name: is_complete, data_type: boolean, description: Whether every interval has a verdict.}
      - *caveat
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
      - name: limited_intervals
        data_type: bigint
        description: 15-minute intervals with a transfer limit that the market posted; null if unknown.
      - name: are_limits_complete
        data_type: boolean
        description: Whether the day's posted limits were downloaded whole.
      - *synthetic
      - {name: failed_high_intervals, data_type: bigint, description: "{{ doc('highest_count') }}"}
      - {name: likely_failed_intervals, data_type: bigint, description: "{{ doc('likely_count') }}"}
      - {name: caveat_pct, data_type: double, description: "{{ doc('caveat_pct') }}"}

  - name: rpt_dashboard_failures
    description: >
      Each failure with its transfer limit, ready for a dashboard. One row per area, interval and
      direction, so failed_intervals is safe to sum. Undetermined intervals are not here:
      rpt_dashboard_days counts them.
    config:
      meta:
        needs: [*capability, *requirement]
    columns:
      - *baa
      - *area_name
      - {name: interval_start, data_type: timestamptz, description: "{{ doc('interval_start') }}"}
      - name: pacific_start
        data_type: timestamp
        description: That start on the Pacific clock, for tools without time zones. It repeats in autumn.
      - *trade_date
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: interval_number, data_type: integer, description: "{{ doc('interval_number') }}"}
      - *direction
      - name: failed_capacity
        data_type: boolean
        description: Whether the capacity test failed; null if it has no verdict.
      - name: failed_flexibility
        data_type: boolean
        description: Whether the flexibility test failed; null if it has no verdict.
      - {name: shortfall_mw, data_type: double, description: The larger of the tests' shortfalls.}
      - {name: shortfall_low_mw, <<: *low}
      - {name: shortfall_high_mw, <<: *high}
      - name: limit_mw
        data_type: double
        description: The most net import after an upward failure, or the least after a downward one.
      - {name: limit_low_mw, <<: *low}
      - {name: limit_high_mw, <<: *high}
      - {name: is_lifted, data_type: boolean, description: Whether assistance energy lifted the limit.}
      - name: basis
        data_type: varchar
        description: reported if the failure is the market's own verdict, and computed if it is ours.
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
      - *synthetic
      - {name: failed_intervals, data_type: bigint, description: "Always 1. Safe to sum."}

  - name: rpt_dashboard_assistance
    description: >
      Monthly assistance energy and its cost, ready for a dashboard. One row per opted-in area and
      month. The low columns are safe to sum, and give the least. The high columns give the most
      where none is null. The figure between them is null wherever they differ.
    config:
      meta:
        needs:
          - assistance_opt_ins
          - *capability
          - *requirement
          - base_schedules.base_transfer_mw
          - market_results.net_transfer_mw
    columns:
      - *baa
      - *area_name
      - *month
      - {name: opt_in_days, data_type: bigint, description: Days opted in.}
      - {name: failed_intervals, data_type: bigint, description: Upward failures on those days.}
      - *undetermined
      - {name: imports_added_mwh, data_type: double, description: Imports above the lifted limits.}
      - {name: imports_added_low_mwh, <<: *low}
      - {name: imports_added_high_mwh, <<: *high}
      - {name: cost_usd, data_type: double, description: The surcharge.}
      - {name: cost_low_usd, <<: *low}
      - {name: cost_high_usd, <<: *high}
      - {<<: *completeness, description: The share of the opted-in intervals that have a verdict.}
      - {<<: *is_complete, description: Whether all of them have.}
      - *caveat
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
      - *synthetic
      - {name: likely_failed_intervals, data_type: bigint, description: "{{ doc('likely_count') }}"}
      - name: likely_cost_usd
        data_type: double
        description: >
          The best guess at the surcharge: that of the likely failures, at their estimated
          shortfalls, with an unknown credit taken as zero. Null if one of them lacks a transfer or
          a shortfall.
      - {name: caveat_pct, data_type: double, description: "{{ doc('caveat_pct') }}"}

  - name: rpt_dashboard_uncertainty
    description: >
      Monthly uncertainty and the errors that it covered, ready for a dashboard. One row per area,
      month, run, method and direction. Runs and methods are alternatives, and WEIM is all the
      areas, so filter by is_main_row before summing.
    config:
      meta: {needs: ["forecasts:RTD", "forecasts:FMM_ADVISORY | forecasts:FMM | forecasts:T-55"]}
    columns:
      - *baa
      - *area_name
      - {name: is_area, data_type: boolean, description: False for the whole footprint.}
      - *month
      - name: run
        data_type: varchar
        description: T-40 for the final test's forecast, or FMM for the advisory one.
      - name: method
        data_type: varchar
        description: histogram, mosaic, calibrated, or reported (the market's own figure).
      - *direction
      - {name: intervals, data_type: integer, description: 15-minute intervals scored.}
      - {name: avg_requirement_mw, data_type: double, description: Mean uncertainty. Weigh by intervals.}
      - name: observations
        data_type: integer
        description: "Errors scored: all three of an interval for T-40, and its worst for FMM."
      - {name: exceedances, data_type: integer, description: Errors beyond the uncertainty.}
      - name: coverage_pct
        data_type: double
        description: The share of the errors that were within it. Weigh by observations.
      - *is_complete
      - *caveat
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
      - *synthetic
      - name: is_main_row
        data_type: boolean
        description: >
          Filter by this for one row per area, month and direction: the final run if there is one,
          and the method that the tests use. False for the whole footprint.

exposures:
  - name: dashboards
    label: Ready tables for dashboards
    type: dashboard
    description: One grain each, with area names, so that a BI tool needs no join.
    owner:
      name: weim-rse
    depends_on:
      - ref('rpt_dashboard_assistance')
      - ref('rpt_dashboard_days')
      - ref('rpt_dashboard_failures')
      - ref('rpt_dashboard_months')
      - ref('rpt_dashboard_uncertainty')
