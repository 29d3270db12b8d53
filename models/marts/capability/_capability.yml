models:
  - name: fct_capability_by_fuel
    description: >
      Resources' capability, summed. One row per area, interval, run, kind and fuel. A sum is null
      if one of its resources lacks a value that it needs.
    config:
      meta:
        needs:
          - resources
          - resource_schedules
    data_tests:
      - holds:
          name: fct_capability_by_fuel_identities
          arguments:
            conditions:
              - coalesce(bid_range_up_mw >= 0 and bid_range_down_mw >= 0, true)
              - coalesce(unreachable_up_mw between -0.001 and bid_range_up_mw + 0.001, true)
              - coalesce(unreachable_down_mw between -0.001 and bid_range_down_mw + 0.001, true)
              - coalesce(ramp_up_mw + ramp_down_mw >= -0.001, true)
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: interval_start, data_type: timestamptz, description: "{{ doc('interval_start') }}"}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: interval_number, data_type: integer, description: "{{ doc('interval_number') }}"}
      - {name: run, data_type: varchar, description: "{{ doc('run') }}"}
      - {name: kind, data_type: varchar, description: "{{ doc('resource_kind') }}"}
      - {name: fuel, data_type: varchar, description: "{{ doc('resource_fuel') }}"}
      - {name: resource_count, data_type: bigint, description: "Resources with a row."}
      - name: base_schedule_mw
        data_type: double
        description: "Base schedules; exports are positive."
      - name: bid_range_up_mw
        data_type: double
        description: "{{ doc('resource_bid_range_mw') }}"
      - name: bid_range_down_mw
        data_type: double
        description: "{{ doc('resource_bid_range_mw') }}"
      - {name: ramp_up_mw, data_type: double, description: "{{ doc('resource_ramp_mw') }}"}
      - {name: ramp_down_mw, data_type: double, description: "{{ doc('resource_ramp_mw') }}"}
      - name: unreachable_up_mw
        data_type: double
        description: "{{ doc('resource_unreachable_mw') }}"
      - name: unreachable_down_mw
        data_type: double
        description: "{{ doc('resource_unreachable_mw') }}"
      - name: overstated_up_mw
        data_type: double
        description: "{{ doc('resource_overstated_mw') }}"
      - name: overstated_down_mw
        data_type: double
        description: "{{ doc('resource_overstated_mw') }}"
      - {name: long_start_mw, data_type: double, description: "{{ doc('resource_long_start_mw') }}"}
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}

  - name: fct_resource_capability
    description: >
      Each resource's capability in the final run of the hours in which its area failed. With
      `publish_all_resources`, in every run and hour. One row per area, resource, interval and run.
    config:
      meta:
        needs:
          - resources
          - resource_schedules
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: resource_id, data_type: varchar, description: "The resource's name."}
      - {name: interval_start, data_type: timestamptz, description: "{{ doc('interval_start') }}"}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: interval_number, data_type: integer, description: "{{ doc('interval_number') }}"}
      - {name: run, data_type: varchar, description: "{{ doc('run') }}"}
      - {name: kind, data_type: varchar, description: "{{ doc('resource_kind') }}"}
      - {name: fuel, data_type: varchar, description: "{{ doc('resource_fuel') }}"}
      - name: base_schedule_mw
        data_type: double
        description: "Base schedule; exports are positive."
      - name: start_schedule_mw
        data_type: double
        description: "Its schedule in the interval before the hour."
      - {name: lower_limit_mw, data_type: double, description: "The least it can be dispatched to."}
      - {name: upper_limit_mw, data_type: double, description: "The most it can be dispatched to."}
      - name: bid_range_up_mw
        data_type: double
        description: "{{ doc('resource_bid_range_mw') }}"
      - name: bid_range_down_mw
        data_type: double
        description: "{{ doc('resource_bid_range_mw') }}"
      - {name: ramp_up_mw, data_type: double, description: "{{ doc('resource_ramp_mw') }}"}
      - {name: ramp_down_mw, data_type: double, description: "{{ doc('resource_ramp_mw') }}"}
      - name: unreachable_up_mw
        data_type: double
        description: "{{ doc('resource_unreachable_mw') }}"
      - name: unreachable_down_mw
        data_type: double
        description: "{{ doc('resource_unreachable_mw') }}"
      - name: overstated_up_mw
        data_type: double
        description: "{{ doc('resource_overstated_mw') }}"
      - name: overstated_down_mw
        data_type: double
        description: "{{ doc('resource_overstated_mw') }}"
      - {name: long_start_mw, data_type: double, description: "{{ doc('resource_long_start_mw') }}"}
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}

  - name: fct_tie_capability
    description: >
      Room to move net transfers on the dynamic ties. One row per area and hour. Null where a
      dynamic tie lacks its limit or its transfer before the hour, and marked where it lacks both.
    config:
      meta:
        needs:
          - ties
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: interval_start, data_type: timestamptz, description: "{{ doc('interval_start') }}"}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: dynamic_ties, data_type: bigint, description: "Dynamic ties counted."}
      - name: import_limit_mw
        data_type: double
        description: "Import limits in the hour's first interval."
      - name: export_limit_mw
        data_type: double
        description: "Export limits in the hour's first interval."
      - name: prior_net_transfer_mw
        data_type: double
        description: "Net imports on them in the interval before the hour."
      - name: net_import_capability_mw
        data_type: double
        description: "Import limits less those net imports."
      - name: net_export_capability_mw
        data_type: double
        description: "Export limits plus those net imports."
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
