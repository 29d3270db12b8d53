sources:
  - name: raw
    description: >
      The input folder, typed and with areas under their codes. The start hook fills it, from the
      declarations in `weim_rse.inputs.tables`.
    tables:
      - name: forecasts
        config:
          loaded_at_field: interval_start
          freshness: {warn_after: {count: 2, period: day}}
      - name: base_schedules
      - name: area_capability
      - name: market_results
      - name: reported_uncertainty
      - name: reported_results
      - name: reported_requirements
      - name: transfer_limits
      - name: transfer_limit_periods
      - name: invalid_failures
      - name: assistance_opt_ins
      - name: balancing_areas
      - name: input_files
      - name: input_span
        description: The first and last interval of each input table.
        config:
          loaded_at_field: last_start
          freshness: {warn_after: {count: 2, period: day}}
