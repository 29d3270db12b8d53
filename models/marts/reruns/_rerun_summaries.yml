models:
  - name: rpt_induced_transfers
    description: >
      One row per source, area, market, period, direction and hour. How much of the conformance came
      back as transfers?
    config:
      meta:
        needs:
          - "rerun_solutions | rerun_cases"
          - "rerun_solutions | generation_bids"
          - "rerun_solutions | resource_schedules"
    data_tests:
      - parts_make_whole:
          name: rpt_induced_transfers_adds_up
          arguments:
            by: [basis, baa, market, period_type, period_start, direction]
            part: if(hour_ending is null, 0, intervals * avg_induced_transfer_mw)
            whole: if(hour_ending is null, intervals * avg_induced_transfer_mw, null)
    columns:
      - {name: basis, data_type: varchar, description: "{{ doc('rerun_basis') }}"}
      - {name: baa, data_type: varchar, description: "{{ doc('rerun_baa') }}"}
      - {name: market, data_type: varchar, description: "HASP or FMM."}
      - {name: period_type, data_type: varchar, description: "{{ doc('rerun_period_type') }}"}
      - name: period_start
        data_type: date
        description: "First trade date of the period; null for all."
      - {name: direction, data_type: varchar, description: "{{ doc('rerun_direction') }}"}
      - name: hour_ending
        data_type: integer
        description: "Pacific hour ending; null for all hours together."
      - {name: cases, data_type: bigint, description: "Solved cases with conformance."}
      - {name: intervals, data_type: bigint, description: "Their intervals with conformance."}
      - {name: avg_conformance_mw, data_type: double, description: "Mean conformance."}
      - name: avg_induced_transfer_mw
        data_type: double
        description: "Mean rise in net transfer."
      - {name: min_induced_transfer_mw, data_type: double, description: "The smallest rise."}
      - {name: max_induced_transfer_mw, data_type: double, description: "The largest rise."}
      - name: induced_transfer_pct
        data_type: double
        description: "The mean rise as a share of the mean conformance."
      - name: avg_net_interchange_gain_mw
        data_type: double
        description: "Mean gain for the capacity test. HASP only."
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}

  - name: rpt_induced_transfer_curves
    description: >
      One row per point of a LOWESS curve of induced transfers against conformance, over all solved
      cases. A curve needs five intervals.
    config:
      meta:
        needs:
          - "rerun_solutions | rerun_cases"
          - "rerun_solutions | generation_bids"
          - "rerun_solutions | resource_schedules"
    columns:
      - {name: basis, data_type: varchar, description: "{{ doc('rerun_basis') }}"}
      - {name: baa, data_type: varchar, description: "{{ doc('rerun_baa') }}"}
      - {name: market, data_type: varchar, description: "HASP or FMM."}
      - name: hour_ending
        data_type: integer
        description: "Pacific hour ending; null for all hours together."
      - name: unit
        data_type: varchar
        description: "mw, or pct for transfers as a share of the conformance."
      - {name: intervals, data_type: bigint, description: "Intervals that the curve is fitted on."}
      - {name: conformance_mw, data_type: double, description: "The conformance at this point."}
      - {name: fitted, data_type: double, description: "The curve, in the unit."}
      - {name: band_lower, data_type: double, description: "Lower edge of its 95% confidence band."}
      - {name: band_upper, data_type: double, description: "Upper edge of its 95% confidence band."}
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}

  - name: rpt_rerun_splits
    description: >
      One row per source, area, market, rerun, period, direction and part. What met the conformance,
      or replaced the lost imports, on average?
    config:
      meta:
        needs:
          - "rerun_solutions | rerun_cases"
          - "rerun_solutions | generation_bids"
          - "rerun_solutions | resource_schedules"
    data_tests:
      - parts_make_whole:
          name: rpt_rerun_splits_add_up
          arguments:
            by: [basis, baa, market, rerun, period_type, period_start, direction]
            part: avg_change_mw
            whole: avg_whole_mw
    columns:
      - {name: basis, data_type: varchar, description: "{{ doc('rerun_basis') }}"}
      - {name: baa, data_type: varchar, description: "{{ doc('rerun_baa') }}"}
      - {name: market, data_type: varchar, description: "HASP or FMM."}
      - {name: rerun, data_type: varchar, description: "{{ doc('rerun') }}"}
      - {name: period_type, data_type: varchar, description: "{{ doc('rerun_period_type') }}"}
      - name: period_start
        data_type: date
        description: "First trade date of the period; null for all."
      - {name: direction, data_type: varchar, description: "{{ doc('rerun_direction') }}"}
      - {name: part, data_type: varchar, description: "{{ doc('rerun_part') }}"}
      - name: fuel
        data_type: varchar
        description: "The fuel of a generation part; null for the others."
      - {name: intervals, data_type: bigint, description: "Intervals in the split."}
      - name: known_intervals
        data_type: bigint
        description: "Those in which this part is known."
      - {name: avg_whole_mw, data_type: double, description: "Mean conformance or lost imports."}
      - name: avg_change_mw
        data_type: double
        description: "The part's sum over all the intervals, divided by their number."
      - {name: share_pct, data_type: double, description: "The part as a share of the whole."}
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
