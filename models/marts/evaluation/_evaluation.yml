models:
  - name: fct_capacity_tests
    description: >
      The bid range capacity test as we compute it, term by term. One row per area, interval, run
      and direction.
    config:
      meta:
        needs:
          - forecasts
          - base_schedules
          - area_capability.bid_range_up_mw|area_capability.bid_range_down_mw|resource_schedules
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: interval_start, data_type: timestamptz, description: "{{ doc('interval_start') }}"}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: interval_number, data_type: integer, description: "{{ doc('interval_number') }}"}
      - {name: run, data_type: varchar, description: "{{ doc('run') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: load_mw, data_type: double, description: "The run's load forecast."}
      - {name: generation_mw, data_type: double, description: "Generation base schedules."}
      - {name: import_mw, data_type: double, description: "Import base schedules."}
      - {name: export_mw, data_type: double, description: "Export base schedules."}
      - name: imbalance_mw
        data_type: double
        description: >
          Load plus exports, less imports and generation. The downward requirement takes its
          negative.
      - name: intertie_adder_mw
        data_type: double
        description: "The intertie deviation adder; 0 on dates when it is not added."
      - name: uncertainty_mw
        data_type: double
        description: "Uncertainty; 0 on dates when it is not added."
      - name: diversity_benefit_mw
        data_type: double
        description: "Taken off the uncertainty; 0 on dates when that is not added."
      - {name: requirement_mw, data_type: double, description: "{{ doc('rse_requirement_mw') }}"}
      - {name: capability_mw, data_type: double, description: "The bid range in this direction."}
      - {name: margin_mw, data_type: double, description: "{{ doc('rse_margin_mw') }}"}
      - {name: shortfall_mw, data_type: double, description: "{{ doc('rse_shortfall_mw') }}"}
      - {name: is_failed, data_type: boolean, description: "{{ doc('rse_computed_is_failed') }}"}
      - {name: null_reason, data_type: varchar, description: "{{ doc('rse_null_reason') }}"}
      - {name: requirement_low_mw, data_type: double, description: "{{ doc('range_low') }}"}
      - {name: requirement_high_mw, data_type: double, description: "{{ doc('range_high') }}"}
      - {name: shortfall_low_mw, data_type: double, description: "{{ doc('range_low') }}"}
      - {name: shortfall_high_mw, data_type: double, description: "{{ doc('range_high') }}"}
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
      - name: estimated_margin_mw
        data_type: double
        description: "{{ doc('rse_estimated_margin_mw') }}"

  - name: fct_flexibility_tests
    description: >
      The flexible ramp sufficiency test as we compute it, term by term. One row per area, interval,
      run and direction.
    config:
      meta:
        needs:
          - forecasts
          - area_capability.ramp_up_mw|area_capability.ramp_down_mw|resource_schedules.start_schedule_mw
          - area_capability.net_import_capability_mw|area_capability.net_export_capability_mw|ties
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: interval_start, data_type: timestamptz, description: "{{ doc('interval_start') }}"}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: interval_number, data_type: integer, description: "{{ doc('interval_number') }}"}
      - {name: run, data_type: varchar, description: "{{ doc('run') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: load_mw, data_type: double, description: "The run's load forecast."}
      - name: start_load_mw
        data_type: double
        description: "Load in the interval before the hour."
      - name: load_change_mw
        data_type: double
        description: "The rise since then. The downward requirement takes its negative."
      - {name: uncertainty_mw, data_type: double, description: "Net load uncertainty."}
      - name: diversity_benefit_mw
        data_type: double
        description: "Its share of the footprint's diversity."
      - name: credit_mw
        data_type: double
        description: "Net export (up) or net import (down) before the hour, floored at 0."
      - name: transfer_capability_mw
        data_type: double
        description: "Net import capability (up) or net export capability (down)."
      - name: discount_mw
        data_type: double
        description: "The lesser of the transfer capability and the benefit plus the credit."
      - name: discount_source
        data_type: varchar
        description: >
          Which set the discount: transfer_capability, or benefit_and_credit (also in a tie).
      - name: undersupply_mw
        data_type: double
        description: >
          Undersupply before the hour, less positive conformance; 0 on dates when it does not count.
          The downward requirement takes its negative.
      - {name: requirement_mw, data_type: double, description: "{{ doc('rse_requirement_mw') }}"}
      - {name: capability_mw, data_type: double, description: "Ramp capability in this direction."}
      - name: tolerance_mw
        data_type: double
        description: "A deficit up to this size still passes."
      - {name: margin_mw, data_type: double, description: "{{ doc('rse_margin_mw') }}"}
      - {name: shortfall_mw, data_type: double, description: "{{ doc('rse_shortfall_mw') }}"}
      - {name: is_failed, data_type: boolean, description: "{{ doc('rse_computed_is_failed') }}"}
      - {name: null_reason, data_type: varchar, description: "{{ doc('rse_null_reason') }}"}
      - {name: requirement_low_mw, data_type: double, description: "{{ doc('range_low') }}"}
      - {name: requirement_high_mw, data_type: double, description: "{{ doc('range_high') }}"}
      - {name: shortfall_low_mw, data_type: double, description: "{{ doc('range_low') }}"}
      - {name: shortfall_high_mw, data_type: double, description: "{{ doc('range_high') }}"}
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
      - name: estimated_benefit_mw
        data_type: double
        description: "The diversity benefit, or its typical value where it is not known."
      - name: estimated_credit_mw
        data_type: double
        description: "The credit, or 0 where it is not known."
      - name: estimated_margin_mw
        data_type: double
        description: "{{ doc('rse_estimated_margin_mw') }}"

  - name: fct_test_results
    description: >
      The result of each test: the market's own where it is supplied, and otherwise ours. One row
      per area, interval, run, test and direction.
    config:
      meta:
        needs:
          - area_capability|resource_schedules|reported_results|reported_requirements
          - forecasts|reported_results|reported_requirements
    data_tests:
      - holds:
          name: fct_test_results_identities
          arguments:
            conditions:
              - (is_failed is null) = (null_reason is not null)
              - basis = 'reported' or is_failed is null or is_failed = (shortfall_low_mw > 0)
              - is_failed is distinct from false or shortfall_high_mw = 0
              - is_failed is null or is_likely_failed is not distinct from is_failed
              - (is_likely_failed is null) = (is_failed is null and shortfall_high_mw is null)
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: interval_start, data_type: timestamptz, description: "{{ doc('interval_start') }}"}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: interval_number, data_type: integer, description: "{{ doc('interval_number') }}"}
      - {name: run, data_type: varchar, description: "{{ doc('run') }}"}
      - {name: test, data_type: varchar, description: "{{ doc('test') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: requirement_mw, data_type: double, description: "{{ doc('rse_requirement_mw') }}"}
      - {name: capability_mw, data_type: double, description: "Bid range, or ramp capability."}
      - name: tolerance_mw
        data_type: double
        description: "A deficit up to this size still passes; 0 in the capacity test."
      - {name: margin_mw, data_type: double, description: "{{ doc('rse_margin_mw') }}"}
      - {name: shortfall_mw, data_type: double, description: "{{ doc('rse_shortfall_mw') }}"}
      - name: is_failed
        data_type: boolean
        description: >
          The verdict, true for an invalid failure too. Null where an input is missing: undetermined
          if there is a range of shortfalls, and otherwise not evaluated.
      - name: is_invalid
        data_type: boolean
        description: "Whether it is a failure listed as invalid, which counts as none elsewhere."
      - name: basis
        data_type: varchar
        description: "Whose verdict it is: reported (the market's) or computed (ours)."
      - {name: null_reason, data_type: varchar, description: "{{ doc('rse_null_reason') }}"}
      - {name: requirement_low_mw, data_type: double, description: "{{ doc('range_low') }}"}
      - {name: requirement_high_mw, data_type: double, description: "{{ doc('range_high') }}"}
      - {name: shortfall_low_mw, data_type: double, description: "{{ doc('range_low') }}"}
      - {name: shortfall_high_mw, data_type: double, description: "{{ doc('range_high') }}"}
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
      - name: is_requirement_reported
        data_type: boolean
        description: >
          Whether the requirement is the market's own. With basis computed, it is set against the
          area's ramp capability here.
      - name: is_likely_failed
        data_type: boolean
        description: >
          The verdict where there is one. For an undetermined test it is a best guess: whether the
          estimated margin fails, or a posted FMM limit has no other explanation. Null if the test
          was not evaluated.
      - name: estimated_margin_mw
        data_type: double
        description: >
          The margin, with a typical value for each unknown term. A reported verdict without figures
          takes the computed estimate, where that agrees with the verdict.

  - name: fct_intertie_deviations
    description: >
      The percentiles behind the computed intertie adder. One row per area and month of use. A
      deviation is the net import schedule at T-20 less its base at T-40. Too small a sample gives
      nulls.
    config:
      meta:
        needs:
          - intertie_history
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: month_start, data_type: date, description: "First day of the month of use."}
      - {name: first_sample_date, data_type: date, description: "First trade date sampled."}
      - {name: last_sample_date, data_type: date, description: "Last trade date sampled."}
      - {name: sample_hours, data_type: bigint, description: "Hours in the sample."}
      - {name: low_mw, data_type: double, description: "2.5th percentile of deviations, at most 0."}
      - {name: high_mw, data_type: double, description: "97.5th percentile, at least 0."}
      - name: low_pct
        data_type: double
        description: >
          2.5th percentile as a share of the signed base, at most 0. Hours with a base of 0 are left
          out.
      - name: high_pct
        data_type: double
        description: "97.5th percentile of that share, at least 0."
      - {name: window_pct, data_type: double, description: "Share of the window that is present."}
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
