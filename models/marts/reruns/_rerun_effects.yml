models:
  - name: fct_rerun_effects
    description: >
      One row per solved rerun, interval and step of conformance. What did the conformance, or the
      loss of imports, change in the area studied?
    config:
      meta:
        needs:
          - "rerun_solutions | rerun_cases"
          - "rerun_solutions | generation_bids"
          - "rerun_solutions | resource_schedules"
    data_tests:
      - holds:
          name: fct_rerun_effects_add_up
          config: {where: "basis = 'computed'"}
          arguments:
            conditions:
              - "is_balanced"
    columns:
      - {name: case_name, data_type: varchar, description: "{{ doc('rerun_case_name') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('rerun_basis') }}"}
      - {name: baa, data_type: varchar, description: "{{ doc('rerun_baa') }}"}
      - {name: market, data_type: varchar, description: "HASP or FMM."}
      - {name: rerun, data_type: varchar, description: "{{ doc('rerun') }}"}
      - name: conformance_pct
        data_type: double
        description: "{{ doc('rerun_conformance_pct') }}"
      - {name: interval_start, data_type: timestamptz, description: "{{ doc('interval_start') }}"}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: interval_number, data_type: integer, description: "{{ doc('interval_number') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('rerun_direction') }}"}
      - name: baseline_transfer_mw
        data_type: double
        description: "Net transfer without conformance, or before imports are limited."
      - name: net_transfer_mw
        data_type: double
        description: "Net transfer with the conformance, or with imports limited."
      - {name: whole_mw, data_type: double, description: "{{ doc('rerun_whole') }}"}
      - name: induced_transfer_mw
        data_type: double
        description: "Rise in net transfer due to conformance; null where imports are limited."
      - name: induced_transfer_pct
        data_type: double
        description: "That rise as a share of the conformance."
      - {name: added_import_mw, data_type: double, description: "Rise in intertie imports."}
      - {name: export_cut_mw, data_type: double, description: "Fall in intertie exports."}
      - name: added_generation_mw
        data_type: double
        description: "Rise in the area's own generation."
      - name: added_relaxation_mw
        data_type: double
        description: "Rise in power balance relaxation."
      - {name: residual_mw, data_type: double, description: "{{ doc('rerun_residual') }}"}
      - name: is_balanced
        data_type: boolean
        description: "Whether the known parts add up to the whole, at 0.001 MW."
      - name: net_interchange_gain_mw
        data_type: double
        description: "Added imports and cut exports, which the capacity test counts. HASP only."
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}

  - name: fct_rerun_splits
    description: >
      One row per effect and part, with generation by fuel. The rows of an effect add up to its
      whole, so they stack.
    config:
      meta:
        needs:
          - "rerun_solutions | rerun_cases"
          - "rerun_solutions | generation_bids"
          - "rerun_solutions | resource_schedules"
    data_tests:
      - parts_make_whole:
          name: fct_rerun_splits_add_up
          arguments:
            by: [case_name, basis, rerun, conformance_pct, interval_start]
            part: change_mw
            whole: whole_mw
    columns:
      - {name: case_name, data_type: varchar, description: "{{ doc('rerun_case_name') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('rerun_basis') }}"}
      - {name: baa, data_type: varchar, description: "{{ doc('rerun_baa') }}"}
      - {name: market, data_type: varchar, description: "HASP or FMM."}
      - {name: rerun, data_type: varchar, description: "{{ doc('rerun') }}"}
      - name: conformance_pct
        data_type: double
        description: "{{ doc('rerun_conformance_pct') }}"
      - {name: interval_start, data_type: timestamptz, description: "{{ doc('interval_start') }}"}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: interval_number, data_type: integer, description: "{{ doc('interval_number') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('rerun_direction') }}"}
      - {name: part, data_type: varchar, description: "{{ doc('rerun_part') }}"}
      - name: fuel
        data_type: varchar
        description: "The fuel of a generation part; null for the others."
      - {name: whole_mw, data_type: double, description: "{{ doc('rerun_whole') }}"}
      - {name: change_mw, data_type: double, description: "How much of the whole this part met."}
      - {name: share_pct, data_type: double, description: "The part as a share of the whole."}
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}

  - name: fct_supported_exports
    description: >
      One row per HASP hour rerun with its imports limited to what RTD realised. How many hourly
      exports rested on transfers that never came? Values are means of the hour.
    config:
      meta:
        needs:
          - "rerun_solutions | rerun_cases"
          - "rerun_solutions | generation_bids"
          - "rerun_solutions | resource_schedules"
          - "rerun_solutions | market_results:RTD"
    columns:
      - {name: case_name, data_type: varchar, description: "{{ doc('rerun_case_name') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('rerun_basis') }}"}
      - {name: baa, data_type: varchar, description: "{{ doc('rerun_baa') }}"}
      - {name: interval_start, data_type: timestamptz, description: "Start of the hour."}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - name: unrealised_import_mw
        data_type: double
        description: "The recorded HASP import that RTD did not reach, to set against the loss."
      - name: benchmark_transfer_mw
        data_type: double
        description: "Net transfer in the benchmark."
      - name: limited_transfer_mw
        data_type: double
        description: "Net transfer with imports limited."
      - {name: lost_import_mw, data_type: double, description: "Benchmark less limited transfer."}
      - name: supported_export_mw
        data_type: double
        description: "Exports that are cut without those imports."
      - {name: added_import_mw, data_type: double, description: "Rise in intertie imports."}
      - name: added_generation_mw
        data_type: double
        description: "Rise in the area's own generation."
      - name: added_relaxation_mw
        data_type: double
        description: "Rise in power balance relaxation."
      - {name: residual_mw, data_type: double, description: "{{ doc('rerun_residual') }}"}
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}

  - name: fct_lost_ramp_capability
    description: >
      One row per FMM case in the last interval of an hour, and interval of the hour after it. How
      much upward ramp capability did conformance cost the flexibility test?
    config:
      meta:
        needs:
          - "rerun_solutions | rerun_cases"
          - "resource_schedules"
          - "rerun_schedules | generation_bids"
    columns:
      - {name: case_name, data_type: varchar, description: "{{ doc('rerun_case_name') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('rerun_basis') }}"}
      - {name: baa, data_type: varchar, description: "{{ doc('rerun_baa') }}"}
      - {name: case_start, data_type: timestamptz, description: "{{ doc('rerun_case_start') }}"}
      - {name: interval_start, data_type: timestamptz, description: "Start of the interval tested."}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: interval_number, data_type: integer, description: "{{ doc('interval_number') }}"}
      - {name: conformance_mw, data_type: double, description: "The conformance in the case."}
      - name: schedule_increase_mw
        data_type: double
        description: "Rise in the schedules from which the test starts."
      - name: ramped_limit_increase_mw
        data_type: double
        description: "Rise in the output that they can reach by the interval."
      - name: lost_capability_mw
        data_type: double
        description: "The first rise less the second: kappa times the conformance."
      - name: kappa
        data_type: double
        description: "Lost capability as a fraction of the conformance."
      - name: null_reason
        data_type: varchar
        description: "Why the loss is unknown; null if it is known."
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
