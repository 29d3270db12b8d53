models:
  - name: fct_demand
    description: >
      One row per area and 15-minute interval, with demand in the final test and each market, and
      the sources of FMM's difference from the test. A source is null where it is not supplied.
    config:
      meta:
        needs:
          - "market_results"
          - "forecasts:HASP | forecasts:FMM | forecasts:RTD"
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: interval_start, data_type: timestamptz, description: "{{ doc('interval_start') }}"}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: interval_number, data_type: integer, description: "{{ doc('interval_number') }}"}
      - name: test_mw
        data_type: double
        description: "The load forecast that the final test uses."
      - name: hasp_mw
        data_type: double
        description: >
          HASP load forecast plus conformance, pump load, losses and other demand. Null without
          conformance.
      - {name: fmm_mw, data_type: double, description: "The same for FMM."}
      - name: rtd_mw
        data_type: double
        description: "The same for RTD, as the mean of its three intervals; null if one is missing."
      - {name: hasp_to_fmm_mw, data_type: double, description: "{{ doc('market_change') }}"}
      - {name: fmm_to_rtd_mw, data_type: double, description: "{{ doc('market_change') }}"}
      - {name: hasp_to_rtd_mw, data_type: double, description: "{{ doc('market_change') }}"}
      - {name: timing_mw, data_type: double, description: "FMM's load forecast less the test's."}
      - {name: conformance_mw, data_type: double, description: "FMM load conformance."}
      - {name: pump_load_mw, data_type: double, description: "FMM non-participating pump load."}
      - {name: losses_mw, data_type: double, description: "FMM losses less those in the forecast."}
      - name: other_demand_mw
        data_type: double
        description: "Other FMM demand that the test lacks."
      - name: intertie_ramping_mw
        data_type: double
        description: "Hourly block net imports less their ramped value."
      - name: unbid_generation_mw
        data_type: double
        description: "Output of units with no bid. It lowers net demand, so it is negative."
      - name: untested_mw
        data_type: double
        description: >
          Net demand that FMM has and the capacity test lacks: the sum of the sources. Null where a
          forecast or conformance is missing, or a supplied source is blank.
      - name: low_priority_exports_mw
        data_type: double
        description: >
          CISO's real-time low-priority and economic exports, which its test leaves out from July
          2023.
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}

  - name: rpt_demand_changes
    description: >
      The distribution of changes in demand between markets, per area, period, hour and comparison.
      Negative means that the later market had less.
    config:
      meta:
        needs:
          - "market_results.load_conformance_mw"
          - "forecasts:HASP | forecasts:FMM"
          - "forecasts:FMM | forecasts:RTD"
          - "forecasts:HASP | forecasts:RTD"
    data_tests:
      - adds_up:
          name: rpt_demand_changes_adds_up
          arguments:
            detail: ref('fct_demand')
            is_by_hour: true
            totals:
              sum(intervals): count(hasp_to_fmm_mw) + count(fmm_to_rtd_mw) + count(hasp_to_rtd_mw)
              sum(avg_mw * intervals) filter (comparison = 'hasp_to_rtd'): sum(hasp_to_rtd_mw)
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: period_type, data_type: varchar, description: "{{ doc('period_type') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - {name: clock_hour, data_type: integer, description: "{{ doc('profile_hour') }}"}
      - name: comparison
        data_type: varchar
        description: "hasp_to_fmm, fmm_to_rtd or hasp_to_rtd."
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
      - name: completeness_pct
        data_type: double
        description: "{{ doc('profile_completeness') }}"
      - {name: is_complete, data_type: boolean, description: "{{ doc('profile_is_complete') }}"}
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}

  - name: rpt_demand_differences
    description: >
      Mean net demand that FMM has and the capacity test lacks, by source, per area, period and
      hour. A source is null where it is not supplied.
    config:
      meta:
        needs:
          - "market_results:FMM"
          - "market_results.load_conformance_mw"
          - "forecasts:FMM"
          - "forecasts:T-55 | forecasts:T-40"
    data_tests:
      - holds:
          name: rpt_demand_differences_holds
          arguments:
            conditions:
              - "abs(untested_mw - list_sum([conformance_mw, pump_load_mw, losses_mw, timing_mw,
                intertie_ramping_mw, unbid_generation_mw, other_demand_mw,
                low_priority_exports_mw])) < 0.001"
      - adds_up:
          name: rpt_demand_differences_adds_up
          arguments:
            detail: ref('fct_demand')
            is_by_hour: true
            totals:
              sum(intervals): count(untested_mw)
              sum(untested_mw * intervals): sum(untested_mw)
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: period_type, data_type: varchar, description: "{{ doc('period_type') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - {name: clock_hour, data_type: integer, description: "{{ doc('profile_hour') }}"}
      - {name: intervals, data_type: bigint, description: "{{ doc('profile_intervals') }}"}
      - {name: coverage_pct, data_type: double, description: "{{ doc('profile_coverage') }}"}
      - {name: test_mw, data_type: double, description: "Mean load forecast of the final test."}
      - {name: fmm_mw, data_type: double, description: "Mean FMM demand."}
      - {name: conformance_mw, data_type: double, description: "From load conformance."}
      - {name: pump_load_mw, data_type: double, description: "From non-participating pump load."}
      - {name: losses_mw, data_type: double, description: "From the market's own losses."}
      - name: intertie_ramping_mw
        data_type: double
        description: "From ramping hourly intertie blocks."
      - {name: timing_mw, data_type: double, description: "From FMM's later load forecast."}
      - name: unbid_generation_mw
        data_type: double
        description: "From units with no bid; negative."
      - {name: other_demand_mw, data_type: double, description: "From other demand."}
      - {name: untested_mw, data_type: double, description: "The sum of the sources."}
      - name: completeness_pct
        data_type: double
        description: "{{ doc('profile_completeness') }}"
      - {name: is_complete, data_type: boolean, description: "{{ doc('profile_is_complete') }}"}
      - name: low_priority_exports_mw
        data_type: double
        description: "From CISO's real-time low-priority and economic exports."
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
