models:
  - name: fct_transfers
    description: >
      One row per area and 5-minute interval, with its net transfer in HASP, FMM and RTD. Imports
      are positive. A market without a value is null.
    config:
      meta:
        needs:
          - "market_results.net_transfer_mw"
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: interval_start, data_type: timestamptz, description: "{{ doc('interval_start') }}"}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: interval_number, data_type: integer, description: "{{ doc('interval_number') }}"}
      - name: hasp_mw
        data_type: double
        description: "HASP transfer of the enclosing 15 minutes."
      - {name: fmm_mw, data_type: double, description: "FMM transfer of the enclosing 15 minutes."}
      - {name: rtd_mw, data_type: double, description: "RTD transfer."}
      - {name: hasp_to_fmm_mw, data_type: double, description: "{{ doc('market_change') }}"}
      - {name: fmm_to_rtd_mw, data_type: double, description: "{{ doc('market_change') }}"}
      - {name: hasp_to_rtd_mw, data_type: double, description: "{{ doc('market_change') }}"}
      - name: rtd_hour_avg_mw
        data_type: double
        description: "Mean of the hour's twelve RTD transfers; null if any is missing."
      - name: unrealised_import_mw
        data_type: double
        description: "The part of the HASP import that the hour's average RTD import did not reach."
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}

  - name: rpt_transfers
    description: >
      The distribution of net transfers, per area, period, hour and market. Imports are positive.
    config:
      meta:
        needs:
          - "market_results.net_transfer_mw"
    data_tests:
      - adds_up:
          name: rpt_transfers_adds_up
          arguments:
            detail: ref('int_market_intervals')
            by: [baa, market]
            is_by_hour: true
            totals:
              sum(intervals): count(net_transfer_mw)
              sum(avg_mw * intervals): sum(net_transfer_mw)
              max(max_mw): max(net_transfer_mw)
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: period_type, data_type: varchar, description: "{{ doc('period_type') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - {name: clock_hour, data_type: integer, description: "{{ doc('profile_hour') }}"}
      - {name: market, data_type: varchar, description: "{{ doc('market') }}"}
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

  - name: rpt_transfer_changes
    description: >
      Correlation, flips and buyback between two markets, per area, period, hour and comparison.
    config:
      meta:
        needs:
          - "market_results.net_transfer_mw"
          - "market_results:HASP | market_results:FMM"
          - "market_results:FMM | market_results:RTD"
          - "market_results:HASP | market_results:RTD"
    data_tests:
      - adds_up:
          name: rpt_transfer_changes_adds_up
          arguments:
            detail: ref('fct_transfers')
            is_by_hour: true
            totals:
              sum(intervals) filter (comparison = 'hasp_to_rtd'): count(hasp_to_rtd_mw)
              sum(intervals * avg_change_mw) filter (comparison = 'fmm_to_rtd'): sum(fmm_to_rtd_mw)
              sum(3 * intervals * avg_change_mw) filter (comparison = 'hasp_to_fmm'):
                sum(hasp_to_fmm_mw)
              sum(unrealised_import_mwh) filter (comparison = 'hasp_to_rtd_hour'):
                sum(unrealised_import_mw) / 12
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: period_type, data_type: varchar, description: "{{ doc('period_type') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - {name: clock_hour, data_type: integer, description: "{{ doc('profile_hour') }}"}
      - name: comparison
        data_type: varchar
        description: >
          hasp_to_fmm and hasp_to_rtd_hour (the hour's RTD average), on 15-minute intervals;
          fmm_to_rtd and hasp_to_rtd, on 5-minute ones.
      - {name: intervals, data_type: bigint, description: "{{ doc('profile_intervals') }}"}
      - {name: coverage_pct, data_type: double, description: "{{ doc('profile_coverage') }}"}
      - name: avg_earlier_mw
        data_type: double
        description: "Mean transfer in the earlier market."
      - {name: avg_later_mw, data_type: double, description: "Mean transfer in the later market."}
      - name: avg_change_mw
        data_type: double
        description: "Mean of the later transfer less the earlier one."
      - name: correlation
        data_type: double
        description: "Pearson correlation; null where either transfer never varies."
      - name: slope
        data_type: double
        description: "Slope of the least-squares line of the later transfer on the earlier."
      - {name: intercept_mw, data_type: double, description: "Intercept of that line."}
      - name: import_to_export_intervals
        data_type: bigint
        description: "Intervals in which an import became an export."
      - name: export_to_import_intervals
        data_type: bigint
        description: "Intervals in which an export became an import."
      - {name: flipped_pct, data_type: double, description: "Share of intervals with either flip."}
      - name: buyback_intervals
        data_type: bigint
        description: "Intervals in which the net transfer fell."
      - {name: buyback_pct, data_type: double, description: "Their share of the intervals."}
      - name: avg_buyback_mw
        data_type: double
        description: "Mean fall in those intervals, a magnitude."
      - {name: buyback_mwh, data_type: double, description: "Energy of those falls."}
      - name: avg_unrealised_import_mw
        data_type: double
        description: "Mean part of the earlier import that the later did not reach, zeros included."
      - {name: max_unrealised_import_mw, data_type: double, description: "The largest such part."}
      - {name: unrealised_import_mwh, data_type: double, description: "Energy of those parts."}
      - name: completeness_pct
        data_type: double
        description: "{{ doc('profile_completeness') }}"
      - {name: is_complete, data_type: boolean, description: "{{ doc('profile_is_complete') }}"}
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
