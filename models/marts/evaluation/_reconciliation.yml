models:
  - name: fct_reconciliation
    description: >
      The market's result against ours, wherever both have a verdict. One row per area, interval,
      run, test and direction. explained_by is null where they agree.
    config:
      meta:
        needs:
          - reported_results
          - forecasts
          - area_capability|resource_schedules
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: interval_start, data_type: timestamptz, description: "{{ doc('interval_start') }}"}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: interval_number, data_type: integer, description: "{{ doc('interval_number') }}"}
      - {name: run, data_type: varchar, description: "{{ doc('run') }}"}
      - {name: test, data_type: varchar, description: "{{ doc('test') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: reported_requirement_mw, data_type: double, description: "The market's requirement."}
      - {name: computed_requirement_mw, data_type: double, description: "Our requirement."}
      - {name: requirement_difference_mw, data_type: double, description: "Reported less computed."}
      - {name: reported_capability_mw, data_type: double, description: "The market's capability."}
      - {name: computed_capability_mw, data_type: double, description: "Our capability."}
      - {name: capability_difference_mw, data_type: double, description: "Reported less computed."}
      - {name: reported_is_failed, data_type: boolean, description: "The market's verdict."}
      - {name: computed_is_failed, data_type: boolean, description: "Our verdict."}
      - {name: explained_by, data_type: varchar, description: "{{ doc('rse_explained_by') }}"}
      - name: computed_requirement_low_mw
        data_type: double
        description: "{{ doc('range_low') }}"
      - name: computed_requirement_high_mw
        data_type: double
        description: "{{ doc('range_high') }}"
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}

  - name: rpt_reconciliation
    description: >
      The final run's reconciliation. One row per area, period, test, direction and explanation,
      which is 'no difference' where the results agree.
    config:
      meta:
        needs:
          - reported_results
          - forecasts
          - area_capability|resource_schedules
    data_tests:
      - adds_up:
          name: rpt_reconciliation_adds_up_to_fct_reconciliation
          arguments:
            detail: ref('fct_reconciliation')
            detail_where: run = 'T-40'
            by: [baa, test, direction]
            totals:
              sum(intervals): count(*)
              sum(changed_verdicts): count_if(reported_is_failed != computed_is_failed)
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: period_type, data_type: varchar, description: "{{ doc('period_type') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - {name: test, data_type: varchar, description: "{{ doc('test') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: explained_by, data_type: varchar, description: "{{ doc('rse_explained_by') }}"}
      - {name: intervals, data_type: bigint, description: "Intervals with this explanation."}
      - name: intervals_pct
        data_type: double
        description: "Their share of the intervals compared."
      - {name: changed_verdicts, data_type: bigint, description: "Those where the verdicts differ."}
      - name: avg_requirement_difference_mw
        data_type: double
        description: "Mean of reported less computed requirement."
      - name: max_requirement_difference_mw
        data_type: double
        description: "Its largest magnitude."
      - name: avg_capability_difference_mw
        data_type: double
        description: "Mean of reported less computed capability."
      - name: max_capability_difference_mw
        data_type: double
        description: "Its largest magnitude."
      - {name: is_complete, data_type: boolean, description: "{{ doc('is_complete') }}"}
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
      - {name: caveat_pct, data_type: double, description: "{{ doc('caveat_pct') }}"}

  - name: fct_requirement_reconciliation
    description: >
      The market's flexibility requirement and its terms beside ours. One row per area, interval,
      run and direction that has both a reported requirement and a test of ours.
    config:
      meta:
        needs:
          - reported_requirements
          - area_capability.ramp_up_mw|area_capability.ramp_down_mw|resource_schedules.start_schedule_mw
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: interval_start, data_type: timestamptz, description: "{{ doc('interval_start') }}"}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: interval_number, data_type: integer, description: "{{ doc('interval_number') }}"}
      - {name: run, data_type: varchar, description: "{{ doc('run') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: reported_requirement_mw, data_type: double, description: "The market's requirement."}
      - {name: computed_requirement_mw, data_type: double, description: "Our requirement."}
      - name: reported_net_uncertainty_mw
        data_type: double
        description: "The market's uncertainty less diversity benefit."
      - name: computed_net_uncertainty_mw
        data_type: double
        description: "Our uncertainty less diversity benefit."
      - name: reported_transfer_capability_mw
        data_type: double
        description: "The market's net import (up) or export (down) capability."
      - name: computed_transfer_capability_mw
        data_type: double
        description: "Our net import (up) or export (down) capability."
      - {name: reported_credit_mw, data_type: double, description: "The market's credit."}
      - {name: computed_credit_mw, data_type: double, description: "Our credit."}
      - name: computed_requirement_low_mw
        data_type: double
        description: "{{ doc('range_low') }}"
      - name: computed_requirement_high_mw
        data_type: double
        description: "{{ doc('range_high') }}"
      - name: requirement_differs
        data_type: boolean
        description: >
          Whether the market's requirement lies outside our range. Null where we have none.
      - name: differing_terms
        data_type: varchar
        description: >
          Which of net_uncertainty, transfer_capability and credit are known on both sides and
          differ.
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
