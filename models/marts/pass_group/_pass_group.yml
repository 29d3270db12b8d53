models:
  - name: fct_pass_group
    description: >
      One row per interval and direction: the areas that passed both tests, and the uncertainty that
      they share. The regression and the forecasts can come from different runs' groups; the
      consistent value uses the forecasts' group for both.
    config:
      meta:
        needs:
          - area_capability|resource_schedules|reported_results|ENE_FLEX_RAMP_REQT
          - forecasts|reported_results|reported_requirements|ENE_FLEX_RAMP_REQT
          - forecasts:RTD|ENE_FLEX_RAMP_REQT
          - forecasts:FMM_ADVISORY|forecasts:FMM|ENE_FLEX_RAMP_REQT
    columns:
      - {name: interval_start, data_type: timestamptz, description: "{{ doc('interval_start') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: interval_number, data_type: integer, description: "{{ doc('interval_number') }}"}
      - name: tested_areas
        data_type: integer
        description: "Members with test results on the trade date."
      - {name: passing_areas, data_type: integer, description: "Areas in the forecast group."}
      - name: regression_group
        data_type: varchar
        description: >
          Codes of the areas that the regression is fitted on, joined by commas. Null if any member
          has no verdict in that run.
      - name: forecast_group
        data_type: varchar
        description: "The same for the areas whose forecasts are used."
      - name: is_consistent
        data_type: boolean
        description: "Whether the two groups are the same."
      - name: load_mw
        data_type: double
        description: "The forecast group's advisory load forecast."
      - name: solar_mw
        data_type: double
        description: "The forecast group's advisory solar forecast."
      - name: wind_mw
        data_type: double
        description: "The forecast group's advisory wind forecast."
      - name: uncertainty_mw
        data_type: double
        description: >
          The group's uncertainty as the market finds it: by the histogram where that is in force,
          else by the mosaic.
      - name: capped_by
        data_type: varchar
        description: "What set it: histogram_threshold, seasonal_threshold or floor."
      - name: consistent_uncertainty_mw
        data_type: double
        description: "The same, with the forecast group's own regression."
      - name: change_mw
        data_type: double
        description: "The market's value less the consistent one."
      - name: impact
        data_type: varchar
        description: "Where the groups differ: increased, decreased or no_impact."
      - {name: null_reason, data_type: varchar, description: "Why either uncertainty is null."}
      - name: member_areas
        data_type: integer
        description: "Members of the footprint on the trade date. The groups are drawn from these."
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
      - name: reported_mw
        data_type: double
        description: >
          The value that OASIS posts for EIM_AREA, which is assumed to be the pass group.

  - name: rpt_pass_group
    description: >
      One row per period and direction: how often the pass group's regression and forecasts came
      from different groups, and how that moved its uncertainty.
    config:
      meta:
        needs:
          - area_capability|resource_schedules|reported_results
          - forecasts|reported_results|reported_requirements
          - forecasts:RTD
          - forecasts:FMM_ADVISORY | forecasts:FMM
    data_tests:
      - holds:
          name: pass_group_impacts_sum_to_100
          arguments:
            conditions:
              - compared_intervals <= inconsistent_intervals
              - compared_intervals = 0 or abs(increased_pct + decreased_pct + no_impact_pct - 100) < 1e-9
      - adds_up:
          name: rpt_pass_group_adds_up_to_fct_pass_group
          arguments:
            detail: ref('fct_pass_group')
            by: [direction]
            totals:
              sum(inconsistent_intervals): count_if(not is_consistent)
              sum(compared_intervals): count(impact)
    columns:
      - {name: period_type, data_type: varchar, description: "{{ doc('period_type') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - name: known_intervals
        data_type: bigint
        description: "Intervals in which both groups are known, on days with advisory runs."
      - name: inconsistent_intervals
        data_type: bigint
        description: "Those in which they differ."
      - name: inconsistent_pct
        data_type: double
        description: "Their share of the known intervals."
      - name: either_direction_inconsistent_pct
        data_type: double
        description: "Share of intervals in which the groups differ upward, downward or both."
      - name: compared_intervals
        data_type: bigint
        description: "Inconsistent intervals that have both values."
      - name: increased_pct
        data_type: double
        description: "Share of those in which the mismatch raised the uncertainty."
      - {name: decreased_pct, data_type: double, description: "Share in which it lowered it."}
      - name: no_impact_pct
        data_type: double
        description: "Share in which a threshold or the floor left it the same."
      - {name: avg_increase_mw, data_type: double, description: "Average rise, where it rose."}
      - {name: max_increase_mw, data_type: double, description: "Largest rise."}
      - {name: avg_decrease_mw, data_type: double, description: "Average fall, where it fell."}
      - {name: max_decrease_mw, data_type: double, description: "Largest fall."}
      - name: avg_uncertainty_mw
        data_type: double
        description: "The group's average uncertainty, over all intervals that have one."
      - {name: is_complete, data_type: boolean, description: "{{ doc('is_complete') }}"}
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
      - {name: caveat_pct, data_type: double, description: "{{ doc('caveat_pct') }}"}
