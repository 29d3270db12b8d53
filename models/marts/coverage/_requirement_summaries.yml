models:
  - name: rpt_uncertainty_by_hour
    description: >
      Each method's requirement through the day. One row per area, run, direction, period, day type
      and hour. It takes every interval with a value, whether or not its error is known.
    config:
      meta: {needs: ["forecasts:RTD", "forecasts:FMM_ADVISORY | forecasts:FMM"]}
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: run, data_type: varchar, description: "{{ doc('scored_run') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: period_type, data_type: varchar, description: "{{ doc('period_type') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - name: day_type
        data_type: varchar
        description: "weekday, weekend, or all for both together."
      - {name: clock_hour, data_type: integer, description: "{{ doc('clock_hour') }}"}
      - name: histogram_intervals
        data_type: integer
        description: "Intervals with a histogram value."
      - {name: avg_histogram_mw, data_type: double, description: "Mean histogram requirement."}
      - {name: min_histogram_mw, data_type: double, description: "Least histogram requirement."}
      - {name: max_histogram_mw, data_type: double, description: "Greatest histogram requirement."}
      - {name: mosaic_intervals, data_type: integer, description: "Intervals with a mosaic value."}
      - {name: avg_mosaic_mw, data_type: double, description: "Mean mosaic requirement."}
      - {name: min_mosaic_mw, data_type: double, description: "Least mosaic requirement."}
      - {name: max_mosaic_mw, data_type: double, description: "Greatest mosaic requirement."}
      - name: calibrated_intervals
        data_type: integer
        description: "Intervals with a calibrated value."
      - {name: avg_calibrated_mw, data_type: double, description: "Mean calibrated requirement."}
      - {name: min_calibrated_mw, data_type: double, description: "Least calibrated requirement."}
      - name: max_calibrated_mw
        data_type: double
        description: "Greatest calibrated requirement."
      - name: avg_histogram_threshold_mw
        data_type: double
        description: "Mean histogram threshold of the mosaic values that had one."
      - name: avg_seasonal_threshold_mw
        data_type: double
        description: "Mean seasonal threshold of the mosaic values that had one."
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
      - name: is_complete
        data_type: boolean
        description: >
          Whether each method that has a value in the period has one in every interval of it.

  - name: rpt_uncertainty_caps
    description: >
      How often a threshold or the floor set the mosaic requirement. One row per area, run,
      direction and period.
    config:
      meta: {needs: ["forecasts:RTD", "forecasts:FMM_ADVISORY | forecasts:FMM"]}
    data_tests:
      - holds:
          arguments:
            conditions:
              - capped_pct + set_by_floor_pct between 0 and 100 + 1e-9
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: run, data_type: varchar, description: "{{ doc('scored_run') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: period_type, data_type: varchar, description: "{{ doc('period_type') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - {name: intervals, data_type: integer, description: "Intervals with a mosaic value."}
      - name: set_by_histogram_threshold_intervals
        data_type: integer
        description: "Intervals in which the histogram threshold set it."
      - name: set_by_histogram_threshold_pct
        data_type: double
        description: "The same, as a share of intervals."
      - name: set_by_seasonal_threshold_intervals
        data_type: integer
        description: "Intervals in which the seasonal threshold set it."
      - name: set_by_seasonal_threshold_pct
        data_type: double
        description: "The same, as a share of intervals."
      - name: set_by_floor_intervals
        data_type: integer
        description: "Intervals in which the floor set it."
      - name: set_by_floor_pct
        data_type: double
        description: "The same, as a share of intervals."
      - {name: capped_pct, data_type: double, description: "Share that either threshold set."}
      - name: is_complete
        data_type: boolean
        description: >
          Whether every interval of the period is counted. Compare only complete periods.
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}

  - name: rpt_area_profiles
    description: >
      Each area's load, wind and solar over all its RTD values. One row per area. Wind and solar
      count as zero where none was supplied.
    config:
      meta: {needs: ["forecasts:RTD"]}
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: first_date, data_type: date, description: "First trade date with RTD values."}
      - {name: last_date, data_type: date, description: "Last trade date with RTD values."}
      - name: first_wind_date
        data_type: date
        description: "First trade date with wind above zero."
      - name: first_solar_date
        data_type: date
        description: "First trade date with solar above zero."
      - {name: avg_load_mw, data_type: double, description: "Mean load."}
      - {name: max_load_mw, data_type: double, description: "Greatest load."}
      - {name: avg_wind_mw, data_type: double, description: "Mean wind."}
      - {name: max_wind_mw, data_type: double, description: "Greatest wind."}
      - {name: avg_solar_mw, data_type: double, description: "Mean solar."}
      - {name: max_solar_mw, data_type: double, description: "Greatest solar."}
      - name: load_pct
        data_type: double
        description: "Greatest load as a share of the sum of the three greatest values."
      - name: wind_pct
        data_type: double
        description: "Greatest wind as a share of the sum of the three greatest values."
      - name: solar_pct
        data_type: double
        description: "Greatest solar as a share of the sum of the three greatest values."
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
      - name: completeness_pct
        data_type: double
        description: >
          The share of its 5-minute intervals that have all three values, on the days from the first
          to the last that any area has.
      - {name: is_complete, data_type: boolean, description: "Whether all of them have."}
