sources:
  - name: raw
    schema: "{{ 'raw' if target.database == 'weim_build' else target.schema ~ '_weim_raw' }}"
    description: >
      The input folder, typed, with one row per key and areas under their codes. The start hook
      fills it, from the declarations in `weim_rse.inputs.tables`.
    tables:
      # Staging combines OASIS's forecasts and transfers with the user's own rows.
      - name: oasis_readings
        description: One figure of one OASIS report, with the sign and in the parts that OASIS gives.
      - name: oasis_limit_downloads
        description: The whole trade dates that each download of transfer limits was asked for.
        config:
          loaded_at_query: select coalesce(max(end_date + 1)::timestamptz, now()) from {{ this }}
          freshness: &two_days {warn_after: {count: 2, period: day}}
      - name: supplied_forecasts
      - name: supplied_market_results

      # These have OASIS's rows in them.
      - name: forecasts
        # Each table is judged alone. One that the user does not have is not stale.
        config: &nightly
          loaded_at_query: select coalesce(max(interval_start), now()) from {{ this }}
          freshness: *two_days
      - {name: market_results, config: *nightly}
      - {name: reported_requirements, config: *nightly}
      - {name: reported_uncertainty, config: *nightly}
      - name: transfer_limits

      - {name: area_capability, config: *nightly}
      - {name: base_schedules, config: *nightly}
      - {name: reported_results, config: *nightly}
      - {name: resource_schedules, config: *nightly}
      - {name: ties, config: *nightly}
      - name: assistance_opt_ins
      - name: balancing_areas
      - name: emergency_alerts
      - name: ensemble_quantiles
      - name: fmm_schedules
      - name: generation_bids
      - name: intertie_bids
      - name: intertie_history
      - name: invalid_failures
      - name: metered_load
      - name: own_forecast_areas
      - name: reported_result_periods
      - name: rerun_cases
      - name: rerun_schedules
      - name: rerun_solutions
      - name: resources
      - name: transfer_limit_periods

      - name: input_files
      - name: input_series
      - name: input_span
        description: The first and last interval of each input table.
        config:
          loaded_at_field: last_start
          freshness: *two_days
