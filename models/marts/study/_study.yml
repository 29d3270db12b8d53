models:
  - name: rpt_study
    description: >
      One row per variant of a study, area, method, direction and period: how its requirement fared
      against the advisory errors. Empty unless the var `study` is set.
    config:
      meta:
        needs:
          - forecasts:RTD
          - forecasts:FMM_ADVISORY | forecasts:FMM
          - the var study
    columns:
      - {name: variant, data_type: varchar, description: "{{ doc('variant') }}"}
      - name: baa
        data_type: varchar
        description: "The area's code, WEIM, or ALL for the plain average of the areas."
      - {name: method, data_type: varchar, description: "{{ doc('study_method') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: period_type, data_type: varchar, description: "month, or study for the whole range."}
      - name: period_start
        data_type: date
        description: "First day of the month, or of the study."
      - name: settings
        data_type: varchar
        description: "What the variant changes from the rules in force, as JSON."
      - name: intervals
        data_type: bigint
        description: "Intervals scored: those with an error and a value by each of the variant's methods."
      - name: target_pct
        data_type: double
        description: "The coverage aimed at in this direction."
      - name: coverage_pct
        data_type: double
        description: "Share of errors within the requirement."
      - name: avg_requirement_mw
        data_type: double
        description: "Average requirement, a magnitude."
      - name: closeness_mw
        data_type: double
        description: "Average distance between error and requirement."
      - name: exceedance_mw
        data_type: double
        description: "Average excess of the errors that exceeded it."
      - name: pinball_loss_mw
        data_type: double
        description: >
          Average pinball loss at the target. Compare it only between variants of one confidence.
      - name: is_complete
        data_type: boolean
        description: "Whether every interval of the period is scored. Compare only complete periods."
      - {name: caveat_intervals, data_type: bigint, description: "Scored intervals with a caveat."}
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
      - name: caveat_pct
        data_type: double
        description: "The share of the intervals that carry a caveat."

  - name: rpt_study_failures
    description: >
      One row per variant of a study, area, method, direction and period: the failures of the final
      flexibility test that its uncertainty would have added or removed, with all else as it was.
      Invalid failures are left out.
    config:
      meta:
        needs:
          - forecasts
          - area_capability.ramp_up_mw|area_capability.ramp_down_mw|resource_schedules.start_schedule_mw
          - area_capability.net_import_capability_mw|area_capability.net_export_capability_mw|ties
          - the var study
    data_tests:
      - holds:
          name: study_failures_reconcile
          arguments:
            conditions:
              - variant_failures = baseline_failures + added_failures - removed_failures
              - max_added_failures - added_failures between 0 and undetermined_intervals
              - max_removed_failures - removed_failures between 0 and undetermined_intervals
    columns:
      - {name: variant, data_type: varchar, description: "{{ doc('variant') }}"}
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: method, data_type: varchar, description: "{{ doc('study_method') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: period_type, data_type: varchar, description: "month, or study for the whole range."}
      - name: period_start
        data_type: date
        description: "First day of the month, or of the study."
      - name: tested_intervals
        data_type: bigint
        description: "Intervals with a verdict both as built and under the variant."
      - name: held_ratio_intervals
        data_type: bigint
        description: "Those whose diversity ratio is held at the one that the market reported."
      - name: baseline_failures
        data_type: bigint
        description: "Of the tested intervals, the failures in `fct_flexibility_tests`."
      - name: variant_failures
        data_type: bigint
        description: "Of the tested intervals, the failures under the variant."
      - name: added_failures
        data_type: bigint
        description: "Passes that would certainly have failed."
      - name: removed_failures
        data_type: bigint
        description: "Failures that would certainly have passed."
      - name: undetermined_intervals
        data_type: bigint
        description: >
          Further intervals whose verdict, as built or under the variant, hangs on an unknown term.
      - name: max_added_failures
        data_type: bigint
        description: "The most that could have been added, with the undetermined intervals."
      - name: max_removed_failures
        data_type: bigint
        description: "The most that could have been removed, with the undetermined intervals."
      - name: is_complete
        data_type: boolean
        description: "Whether every interval of the period is tested, or is an invalid failure."
      - name: caveat_intervals
        data_type: bigint
        description: "Tested intervals with a caveat, as built or under the variant."
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
      - {name: caveat_pct, data_type: double, description: "{{ doc('caveat_pct') }}"}

  - name: fct_study_coefficients
    description: >
      One row per coefficient that a study tested, by refitting on resamples of whole days.
    config:
      meta:
        needs:
          - forecasts:RTD
          - forecasts:FMM_ADVISORY | forecasts:FMM
          - the var study
    columns:
      - {name: variant, data_type: varchar, description: "{{ doc('variant') }}"}
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: clock_hour, data_type: integer, description: "{{ doc('clock_hour') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: curve, data_type: varchar, description: "{{ doc('study_curve') }}"}
      - name: term
        data_type: varchar
        description: "linear or quadratic, as in `fct_uncertainty_fits`."
      - name: sample_days
        data_type: integer
        description: "Days in the sample, and in each resample."
      - {name: draws, data_type: integer, description: "Resamples that gave a fit."}
      - {name: estimate, data_type: double, description: "The coefficient, for x and error in MW."}
      - name: standard_error
        data_type: double
        description: "Its standard deviation over the resamples."
      - {name: low, data_type: double, description: "Their 2.5th percentile."}
      - {name: high, data_type: double, description: "Their 97.5th percentile."}
      - name: p_value
        data_type: double
        description: "Twice the share of resamples on the lesser side of zero."
      - name: is_significant
        data_type: boolean
        description: "Whether the p-value is at most 0.05."

  - name: rpt_study_significance
    description: >
      One row per variant of a study, area, direction and coefficient: how often it differs from
      zero.
    config:
      meta:
        needs:
          - forecasts:RTD
          - forecasts:FMM_ADVISORY | forecasts:FMM
          - the var study
    columns:
      - {name: variant, data_type: varchar, description: "{{ doc('variant') }}"}
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: curve, data_type: varchar, description: "{{ doc('study_curve') }}"}
      - name: term
        data_type: varchar
        description: "linear or quadratic, as in `fct_uncertainty_fits`."
      - {name: tested_fits, data_type: bigint, description: "Dates and hours tested."}
      - {name: significant_pct, data_type: double, description: "Share of them significant at 5%."}
      - {name: median_p_value, data_type: double, description: "Their median p-value."}
