models:
  - name: rpt_transfer_capability
    description: >
      Net import (up) and export (down) capability in the final flexibility test, and which term set
      the requirement, per area, period, hour and direction.
    config:
      meta:
        needs:
          - "forecasts"
          - "area_capability.ramp_up_mw|area_capability.ramp_down_mw|resource_schedules.start_schedule_mw"
          - "area_capability.net_import_capability_mw|area_capability.net_export_capability_mw|ties"
    data_tests:
      - adds_up:
          name: rpt_transfer_capability_adds_up
          arguments:
            detail: ref('fct_flexibility_tests')
            by: [baa, direction]
            detail_where: run = 'T-40'
            is_by_hour: true
            totals:
              sum(intervals): count(transfer_capability_mw)
              sum(set_by_capability_intervals + set_by_benefit_intervals + unknown_term_intervals):
                count(*)
              sum(avg_mw * intervals): sum(transfer_capability_mw)
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: period_type, data_type: varchar, description: "{{ doc('period_type') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - {name: clock_hour, data_type: integer, description: "{{ doc('profile_hour') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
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
      - name: set_by_capability_intervals
        data_type: bigint
        description: >
          Tests in which this capability capped the discount, and so set the requirement.
      - name: set_by_benefit_intervals
        data_type: bigint
        description: "Tests in which the diversity benefit and credit set it. A tie counts here."
      - name: unknown_term_intervals
        data_type: bigint
        description: "Tests in which a term is missing."
      - name: set_by_capability_pct
        data_type: double
        description: "Share of the known tests set by the capability."
      - name: set_by_benefit_pct
        data_type: double
        description: "Share of the known tests set by the benefit and credit."
      - name: completeness_pct
        data_type: double
        description: "{{ doc('profile_completeness') }}"
      - {name: is_complete, data_type: boolean, description: "{{ doc('profile_is_complete') }}"}
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
