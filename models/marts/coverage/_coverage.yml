models:
  - name: rpt_uncertainty_coverage
    description: >
      How well each method's requirement covered realised net load error. One row per area, run,
      method, direction, period and breakdown. Each breakdown holds every scored interval once, so
      always filter on it. An interval is scored where it has three errors and the method has a
      value in both directions.
    config:
      meta: {needs: ["forecasts:RTD", "forecasts:FMM_ADVISORY | forecasts:FMM | forecasts:T-55"]}
    data_tests:
      - holds:
          arguments:
            conditions:
              - exceedances between 0 and observations
              - interval_coverage_pct <= coverage_pct + 1e-9
              - two_sided_coverage_pct between 0 and 100
              - pinball_loss_mw between 0 and closeness_mw
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: run, data_type: varchar, description: "{{ doc('scored_run') }}"}
      - {name: horizon, data_type: varchar, description: "{{ doc('error_horizon') }}"}
      - name: method
        data_type: varchar
        description: "histogram, mosaic, calibrated, or reported (the market's own figure)."
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: period_type, data_type: varchar, description: "{{ doc('period_type') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - name: breakdown
        data_type: varchar
        description: "all, hour, day_type or interval: which of the next three columns is set."
      - {name: clock_hour, data_type: integer, description: "{{ doc('clock_hour') }}"}
      - {name: day_type, data_type: varchar, description: "{{ doc('day_type') }}"}
      - {name: interval_number, data_type: integer, description: "{{ doc('interval_number') }}"}
      - {name: intervals, data_type: integer, description: "15-minute intervals scored."}
      - name: observations
        data_type: integer
        description: >
          Errors scored: each interval's worst on the advisory horizon, and all three on the test
          horizon.
      - {name: exceedances, data_type: integer, description: "Observations beyond the requirement."}
      - name: coverage_pct
        data_type: double
        description: "Share of observations not beyond the requirement. Weigh by observations."
      - name: interval_coverage_pct
        data_type: double
        description: >
          Share of intervals with none of their three errors beyond the requirement. The methods aim
          this at 97.5. Weigh by intervals.
      - name: two_sided_coverage_pct
        data_type: double
        description: >
          Share of 5-minute errors between the downward and upward requirements: the market
          monitor's coverage. The same in both directions' rows. Weigh by intervals.
      - name: avg_requirement_mw
        data_type: double
        description: "Mean requirement of the scored intervals. Weigh by intervals."
      - name: closeness_mw
        data_type: double
        description: >
          Mean absolute distance from observation to requirement. Weigh by observations.
      - name: covered_distance_mw
        data_type: double
        description: >
          Mean distance to the requirement of the 5-minute errors between both requirements: the
          market monitor's closeness. Weigh by intervals times two_sided_coverage_pct.
      - name: exceedance_pct
        data_type: double
        description: "Share of observations beyond the requirement. Weigh by observations."
      - name: avg_exceedance_mw
        data_type: double
        description: "Mean amount beyond the requirement; null if none was. Weigh by exceedances."
      - name: pinball_loss_mw
        data_type: double
        description: >
          Mean pinball loss on magnitudes, at the quantile of the confidence in force (0.975 for
          95%). Lower is better. Weigh by observations.
      - name: is_complete
        data_type: boolean
        description: >
          Whether every interval of the period is counted. Compare only complete periods.
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}

  - name: rpt_error_distribution
    description: >
      Realised net load error, RTD less the run's forecast. One row per area, run, period and
      interval of the hour or of the day: filter on breakdown. Every 5-minute error is an
      observation, on both horizons. Percentiles are exact, and interpolate linearly.
    config:
      meta: {needs: ["forecasts:RTD", "forecasts:FMM_ADVISORY | forecasts:FMM | forecasts:T-55"]}
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: run, data_type: varchar, description: "{{ doc('scored_run') }}"}
      - {name: horizon, data_type: varchar, description: "{{ doc('error_horizon') }}"}
      - {name: period_type, data_type: varchar, description: "{{ doc('period_type') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - name: breakdown
        data_type: varchar
        description: >
          interval (of the hour), or time_of_day, which sets day_type and clock_hour too and is
          given for T-40 and FMM.
      - {name: day_type, data_type: varchar, description: "{{ doc('day_type') }}"}
      - {name: clock_hour, data_type: integer, description: "{{ doc('clock_hour') }}"}
      - {name: interval_number, data_type: integer, description: "{{ doc('interval_number') }}"}
      - {name: observations, data_type: integer, description: "5-minute errors."}
      - {name: avg_error_mw, data_type: double, description: "Mean error: the bias."}
      - {name: avg_absolute_error_mw, data_type: double, description: "Mean absolute error."}
      - {name: min_error_mw, data_type: double, description: "Smallest error."}
      - {name: p01_error_mw, data_type: double, description: "1st percentile."}
      - {name: p02_5_error_mw, data_type: double, description: "2.5th percentile."}
      - {name: p10_error_mw, data_type: double, description: "10th percentile."}
      - {name: p25_error_mw, data_type: double, description: "25th percentile."}
      - {name: p50_error_mw, data_type: double, description: "50th percentile."}
      - {name: p75_error_mw, data_type: double, description: "75th percentile."}
      - {name: p90_error_mw, data_type: double, description: "90th percentile."}
      - {name: p97_5_error_mw, data_type: double, description: "97.5th percentile."}
      - {name: p99_error_mw, data_type: double, description: "99th percentile."}
      - {name: max_error_mw, data_type: double, description: "Largest error."}
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
      - name: is_complete
        data_type: boolean
        description: "Whether every interval of the period is in this table."
