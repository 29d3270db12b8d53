models:
  - name: fct_assistance_energy
    description: >
      Imports added and surcharge, per area and 5-minute interval of an upward failure on an
      opted-in day.
    config:
      meta:
        needs:
          - "assistance_opt_ins"
          - "area_capability|resource_schedules|reported_results"
          - "forecasts|reported_results|reported_requirements"
          - "base_schedules.base_transfer_mw"
          - "market_results.net_transfer_mw"
    data_tests:
      - holds:
          name: fct_assistance_energy_holds
          arguments:
            conditions:
              - "(imports_added_mw is null or cost_usd is null) = (null_reason is not null)"
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: interval_start, data_type: timestamptz, description: "{{ doc('interval_start') }}"}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: interval_number, data_type: integer, description: "{{ doc('interval_number') }}"}
      - name: fmm_interval_start
        data_type: timestamptz
        description: "Start of the failed 15-minute interval."
      - name: net_transfer_mw
        data_type: double
        description: "RTD net transfer; imports positive."
      - {name: limit_mw, data_type: double, description: "The limit that would have applied."}
      - name: imports_added_mw
        data_type: double
        description: "The transfer above that limit, or zero."
      - name: dynamic_transfer_mw
        data_type: double
        description: "The transfer less the base transfer."
      - name: shortfall_mw
        data_type: double
        description: "The larger shortfall of the two tests."
      - name: assistance_credit_mw
        data_type: double
        description: "Credit, which counts where the dynamic transfer is below the shortfall."
      - {name: assistance_mw, data_type: double, description: "The quantity settled."}
      - name: bid_cap_usd_per_mwh
        data_type: double
        description: "The RTD row's bid cap, else the FMM row's, else the default."
      - {name: cost_usd, data_type: double, description: "The surcharge for these 5 minutes."}
      - name: null_reason
        data_type: varchar
        description: "Why the imports added or the cost is null."
      - {name: imports_added_low_mw, data_type: double, description: "{{ doc('range_low') }}"}
      - {name: imports_added_high_mw, data_type: double, description: "{{ doc('range_high') }}"}
      - {name: cost_low_usd, data_type: double, description: "{{ doc('range_low') }}"}
      - {name: cost_high_usd, data_type: double, description: "{{ doc('range_high') }}"}
      - name: basis
        data_type: varchar
        description: "reported if the market reported the failure, and computed if it is ours."
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}

  - name: rpt_assistance_energy
    description: >
      What assistance energy brought and cost, per opted-in area and period. Imports and costs are
      null where the area never failed.
    config:
      meta:
        needs:
          - "assistance_opt_ins"
          - "area_capability|resource_schedules|reported_results"
          - "forecasts|reported_results|reported_requirements"
          - "base_schedules.base_transfer_mw"
          - "market_results.net_transfer_mw"
    data_tests:
      - adds_up:
          name: rpt_assistance_energy_adds_up
          arguments:
            detail: ref('fct_assistance_energy')
            totals:
              3 * sum(failed_intervals): count(*)
              sum(unknown_cost_intervals): count_if(cost_usd is null)
              sum(known_imports_added_mwh): sum(imports_added_mw) / 12
              sum(known_cost_usd): sum(cost_usd)
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: period_type, data_type: varchar, description: "{{ doc('period_type') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - name: opt_in_days
        data_type: bigint
        description: "Days of the period opted in, including any that have no data yet."
      - name: evaluated_intervals
        data_type: bigint
        description: "15-minute intervals of those days with a known upward outcome."
      - name: unevaluated_intervals
        data_type: bigint
        description: "The other intervals of those days. They could hide failures."
      - name: failed_intervals
        data_type: bigint
        description: "15-minute upward failures on those days; null if nothing was evaluated."
      - name: imports_added_pct
        data_type: double
        description: >
          Share of the failures' 5-minute intervals with imports added; null if one is unknown or
          undetermined.
      - name: avg_imports_added_mw
        data_type: double
        description: >
          Mean imports added in those intervals, zeros included; null unless it is exact.
      - name: max_imports_added_mw
        data_type: double
        description: "Most imports added in one of them; null unless it is exact."
      - name: imports_added_mwh
        data_type: double
        description: "Total imports added; null unless it is exact."
      - name: cost_usd
        data_type: double
        description: "Total surcharge; null unless it is exact."
      - name: cost_usd_per_mwh
        data_type: double
        description: "Cost per MWh added; null where none was added."
      - name: unknown_imports_intervals
        data_type: bigint
        description: "5-minute failure intervals whose imports added are unknown."
      - name: unknown_cost_intervals
        data_type: bigint
        description: "5-minute failure intervals whose cost is unknown."
      - name: known_imports_added_mwh
        data_type: double
        description: "Imports added in the other intervals: a lower bound on the total."
      - name: known_cost_usd
        data_type: double
        description: "Surcharge in the other intervals: a lower bound on the total."
      - {name: imports_added_low_mwh, data_type: double, description: "{{ doc('range_low') }}"}
      - {name: imports_added_high_mwh, data_type: double, description: "{{ doc('range_high') }}"}
      - {name: cost_low_usd, data_type: double, description: "{{ doc('range_low') }}"}
      - {name: cost_high_usd, data_type: double, description: "{{ doc('range_high') }}"}
      - name: undetermined_intervals
        data_type: bigint
        description: >
          Those of the unevaluated intervals that are undetermined. The ranges allow for their
          failing.
      - {name: reported_intervals, data_type: bigint, description: "{{ doc('reported_count') }}"}
      - name: is_complete
        data_type: boolean
        description: "Whether every interval of the opted-in days has a known upward outcome."
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
      - {name: avg_imports_added_low_mw, data_type: double, description: "{{ doc('range_low') }}"}
      - {name: avg_imports_added_high_mw, data_type: double, description: "{{ doc('range_high') }}"}
      - {name: max_imports_added_low_mw, data_type: double, description: "{{ doc('range_low') }}"}
      - {name: max_imports_added_high_mw, data_type: double, description: "{{ doc('range_high') }}"}
      - {name: likely_failed_intervals, data_type: bigint, description: "{{ doc('likely_count') }}"}
      - name: likely_cost_usd
        data_type: double
        description: >
          The best guess at the surcharge: that of the likely failures, at their estimated
          shortfalls, with an unknown credit taken as zero. Null if one of them lacks a transfer or
          a shortfall.
      - {name: caveat_pct, data_type: double, description: "{{ doc('caveat_pct') }}"}

  - name: rpt_assistance_periods
    description: "Each unbroken run of opted-in days, per area and period."
    config:
      meta:
        needs:
          - "assistance_opt_ins"
    data_tests:
      - adds_up:
          name: rpt_assistance_periods_adds_up
          arguments:
            detail: ref('int_opt_in_days')
            totals:
              sum(opt_in_days): count(*)
              sum(end_date - start_date + 1): count(distinct trade_date)
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: period_type, data_type: varchar, description: "{{ doc('period_type') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - {name: start_date, data_type: date, description: "First day of the run within the period."}
      - {name: end_date, data_type: date, description: "Its last day within the period."}
      - {name: opt_in_days, data_type: bigint, description: "Days in the run."}
