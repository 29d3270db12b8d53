models:
  - name: fct_rerun_cases
    description: >
      One row per listed or supplied case and kind of rerun. Which were solved, why the others were
      not, and how near each benchmark is to the recorded solution.
    config:
      meta:
        needs:
          - "rerun_solutions | rerun_cases"
    columns:
      - {name: case_name, data_type: varchar, description: "{{ doc('rerun_case_name') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('rerun_basis') }}"}
      - {name: baa, data_type: varchar, description: "{{ doc('rerun_baa') }}"}
      - {name: market, data_type: varchar, description: "HASP or FMM."}
      - {name: case_start, data_type: timestamptz, description: "{{ doc('rerun_case_start') }}"}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: rerun, data_type: varchar, description: "{{ doc('rerun') }}"}
      - name: status
        data_type: varchar
        description: "solved, incomplete (for an input), infeasible, or unsolved (HiGHS gave up)."
      - {name: reason, data_type: varchar, description: "Why it was not solved; null if it was."}
      - {name: areas, data_type: bigint, description: "Areas in the benchmark solution."}
      - name: avg_abs_transfer_gap_mw
        data_type: double
        description: "Mean distance of the area's benchmark transfer from the recorded one."
      - name: max_abs_transfer_gap_mw
        data_type: double
        description: "The largest such distance in any area and interval of the case."
      - name: ramp_overrides
        data_type: integer
        description: "Moves in which a unit's limit overrode its ramp rate. Computed only."
      - name: is_start_distant
        data_type: boolean
        description: "Whether a unit lacked its preceding FMM schedule, and ramped from the hour's start."
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}

  - name: fct_rerun_solutions
    description: >
      One row per case, solution, interval and area: the benchmarks and counterfactuals themselves.
      A computed case has every area, and a supplied one only the area studied.
    config:
      meta:
        needs:
          - "rerun_solutions | rerun_cases"
          - "rerun_solutions | generation_bids"
          - "rerun_solutions | resource_schedules"
    data_tests:
      - holds:
          name: fct_rerun_solutions_balance
          config: {where: "basis = 'computed'"}
          arguments:
            conditions:
              - "abs(generation_mw + import_mw - export_mw + net_transfer_mw + relaxation_mw - demand_mw) < 0.001"
              - "coalesce(net_transfer_mw < max_transfer_mw + 0.001, true)"
              - "coalesce(net_transfer_mw > min_transfer_mw - 0.001, true)"
    columns:
      - {name: basis, data_type: varchar, description: "{{ doc('rerun_basis') }}"}
      - {name: baa, data_type: varchar, description: "{{ doc('rerun_baa') }}"}
      - {name: market, data_type: varchar, description: "HASP or FMM."}
      - {name: case_start, data_type: timestamptz, description: "{{ doc('rerun_case_start') }}"}
      - name: solution
        data_type: varchar
        description: "benchmark, no_conformance, conformance_10 to _90, or realised_transfers."
      - {name: interval_start, data_type: timestamptz, description: "{{ doc('interval_start') }}"}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: interval_number, data_type: integer, description: "{{ doc('interval_number') }}"}
      - {name: solved_baa, data_type: varchar, description: "The area that the row describes."}
      - name: load_conformance_mw
        data_type: double
        description: "The conformance in this solution."
      - name: demand_mw
        data_type: double
        description: "Demand with conformance, less forecast sun and wind and base interchange. Computed only."
      - {name: generation_mw, data_type: double, description: "Sum of the generators' schedules."}
      - {name: import_mw, data_type: double, description: "Intertie imports."}
      - {name: export_mw, data_type: double, description: "Intertie exports."}
      - {name: net_transfer_mw, data_type: double, description: "Net transfer; imports positive."}
      - name: relaxation_mw
        data_type: double
        description: "Power balance relaxation; a shortage is positive and a surplus negative."
      - name: min_transfer_mw
        data_type: double
        description: "Floor after a downward failure. Computed only."
      - name: max_transfer_mw
        data_type: double
        description: "Cap after an upward failure, or at the realised imports. Computed only."
      - name: generation_cost_usd
        data_type: double
        description: "The interval's bid cost of generation above its minimum. Computed only."
      - name: ramp_overrides
        data_type: integer
        description: "Units whose limit overrode their ramp rate. Computed only."
      - name: recorded_transfer_mw
        data_type: double
        description: "The transfer in market_results. Benchmarks only."
      - {name: transfer_gap_mw, data_type: double, description: "Benchmark less recorded transfer."}
      - name: recorded_interchange_mw
        data_type: double
        description: "Imports less exports cleared in intertie_bids. Benchmarks only."
      - name: interchange_gap_mw
        data_type: double
        description: "Benchmark less recorded net interchange."
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}

  - name: rpt_rerun_benchmarks
    description: >
      One row per source, area studied, market and area solved. How far can the benchmarks be
      trusted to stand for the recorded market?
    config:
      meta:
        needs:
          - "rerun_solutions | rerun_cases"
          - "rerun_solutions | generation_bids"
          - "rerun_solutions | resource_schedules"
          - "market_results.net_transfer_mw | intertie_bids.cleared_mw"
    columns:
      - {name: basis, data_type: varchar, description: "{{ doc('rerun_basis') }}"}
      - {name: baa, data_type: varchar, description: "{{ doc('rerun_baa') }}"}
      - {name: market, data_type: varchar, description: "HASP or FMM."}
      - {name: solved_baa, data_type: varchar, description: "The area that the row describes."}
      - {name: intervals, data_type: bigint, description: "Benchmark intervals."}
      - name: compared_intervals
        data_type: bigint
        description: "Those with a recorded transfer."
      - name: avg_abs_recorded_transfer_mw
        data_type: double
        description: "Mean size of the recorded transfer, for scale."
      - name: avg_transfer_gap_mw
        data_type: double
        description: "Mean of benchmark less recorded transfer: the bias."
      - name: avg_abs_transfer_gap_mw
        data_type: double
        description: "Mean distance between the two transfers."
      - name: max_abs_transfer_gap_mw
        data_type: double
        description: "Largest distance between the two transfers."
      - name: avg_abs_interchange_gap_mw
        data_type: double
        description: "Mean distance from the recorded net interchange."
      - name: max_abs_interchange_gap_mw
        data_type: double
        description: "Largest distance from the recorded net interchange."
      - name: is_complete
        data_type: boolean
        description: "Whether each mean and greatest gap is of every interval solved."
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
