models:
  - name: fct_failure_causes
    description: >
      Why each likely failure of the final run happened, where its terms are known. Each term is set
      against its mean in the area's likely passes of that month, hour ending, interval and
      direction, and signed so that more means worse. One row per area, interval, test and
      direction.
    config:
      meta:
        needs:
          - area_capability|resource_schedules
          - forecasts
    data_tests:
      - holds:
          name: fct_failure_causes_add_up_to_the_margin_lost
          arguments:
            conditions:
              - >
                compared_intervals = 0 or abs(from_capability_mw + from_load_change_mw
                + from_uncertainty_mw + from_benefit_mw + from_credit_mw
                + from_transfer_capability_mw + from_undersupply_mw + from_load_mw
                + from_generation_mw + from_net_imports_mw + from_adders_mw - margin_lost_mw) < 0.001
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: interval_start, data_type: timestamptz, description: "{{ doc('interval_start') }}"}
      - {name: test, data_type: varchar, description: "{{ doc('test') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: interval_number, data_type: integer, description: "{{ doc('interval_number') }}"}
      - name: is_certain
        data_type: boolean
        description: "Whether the test failed for certain. If not, it is undetermined."
      - name: basis
        data_type: varchar
        description: >
          reported if the verdict is the market's own. The terms are always the computed ones.
      - name: compared_intervals
        data_type: bigint
        description: "The likely passes that it is set against."
      - name: margin_lost_mw
        data_type: double
        description: >
          Their mean margin less this one. The from_ columns add up to it; a term of the other test
          is 0.
      - name: from_capability_mw
        data_type: double
        description: "Lost to less ramp capability or bid range."
      - name: from_load_change_mw
        data_type: double
        description: "Flexibility: lost to a steeper change in load."
      - name: from_uncertainty_mw
        data_type: double
        description: "Flexibility: lost to more uncertainty."
      - name: from_benefit_mw
        data_type: double
        description: "Flexibility: lost to less diversity benefit."
      - {name: from_credit_mw, data_type: double, description: "Flexibility: lost to less credit."}
      - name: from_transfer_capability_mw
        data_type: double
        description: "Flexibility: lost as the ties cut off more of the benefit and the credit."
      - name: from_undersupply_mw
        data_type: double
        description: "Flexibility: lost to undersupply."
      - {name: from_load_mw, data_type: double, description: "Capacity: lost to the load forecast."}
      - name: from_generation_mw
        data_type: double
        description: "Capacity: lost to generation base schedules."
      - name: from_net_imports_mw
        data_type: double
        description: "Capacity: lost to import and export base schedules."
      - name: from_adders_mw
        data_type: double
        description: "Capacity: lost to the intertie adder, and to uncertainty less its benefit."
      - name: main_cause
        data_type: varchar
        description: "The term that lost most, such as capability or load_change."
      - {name: null_reason, data_type: varchar, description: "Why there is no main cause."}
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}

  - name: fct_failure_causes_by_fuel
    description: >
      The capability that each likely failure lacked, split by fuel, where the resources of the
      failure and of a pass to compare with are known. One row per area, interval, test, direction
      and fuel.
    config:
      meta:
        needs:
          - resource_schedules
          - forecasts
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: interval_start, data_type: timestamptz, description: "{{ doc('interval_start') }}"}
      - {name: test, data_type: varchar, description: "{{ doc('test') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - name: fuel
        data_type: varchar
        description: >
          A fuel, imports, exports, or unlisted resources. unexplained is the rest, as where only
          some passes have resource data.
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: interval_number, data_type: integer, description: "{{ doc('interval_number') }}"}
      - name: from_capability_mw
        data_type: double
        description: >
          The fuel's mean capability in the passes, less that in the failure. A failure's rows add
          up to its from_capability_mw in fct_failure_causes.
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}

  - name: rpt_failure_causes
    description: >
      Why an area failed: how many likely failures each term was the main cause of. One row per
      area, period, test, direction and cause.
    config:
      meta:
        needs:
          - area_capability|resource_schedules|reported_results
          - forecasts|reported_results|reported_requirements
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: period_type, data_type: varchar, description: "{{ doc('period_type') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - {name: test, data_type: varchar, description: "{{ doc('test') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - name: cause
        data_type: varchar
        description: >
          A term of the test, or unknown for the likely failures that have no main cause.
      - name: likely_failed_intervals
        data_type: bigint
        description: "Likely failures with this main cause. Safe to sum over causes."
      - {name: failed_intervals, data_type: bigint, description: "Those of them that are certain."}
      - {name: share_pct, data_type: double, description: "Their share of all the likely failures."}
      - name: explained_intervals
        data_type: bigint
        description: "Likely failures that could be set against a pass. The same for every cause."
      - name: avg_margin_lost_mw
        data_type: double
        description: >
          The term's mean part in the margin that those lost; negative where it helped. The causes
          add up to the mean margin lost.
      - name: caveat_pct
        data_type: double
        description: "Share of the likely failures that carry a caveat."
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
