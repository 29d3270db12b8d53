exposures:
  - name: monitor_report
    label: The monitor's report
    type: dashboard
    description: One HTML page for a month or a quarter, written by `weim report`.
    owner:
      name: weim-rse
    depends_on:
      - ref('dim_balancing_areas')
      - ref('dim_caveats')
      - ref('dim_intervals')
      - ref('dim_trade_dates')
      - ref('dq_results')
      - ref('dq_table_status')
      - ref('fct_balancing_tests')
      - ref('fct_capability_by_fuel')
      - ref('fct_capacity_tests')
      - ref('fct_demand')
      - ref('fct_flexibility_tests')
      - ref('fct_forecast_errors')
      - ref('fct_forecasts')
      - ref('fct_intertie_volumes')
      - ref('fct_limited_days')
      - ref('fct_limited_intervals')
      - ref('fct_lost_ramp_capability')
      - ref('fct_rerun_cases')
      - ref('fct_rerun_effects')
      - ref('fct_rerun_splits')
      - ref('fct_supported_exports')
      - ref('fct_test_results')
      - ref('fct_transfer_limits')
      - ref('fct_transfers')
      - ref('fct_uncertainty')
      - ref('fct_uncertainty_fits')
      - ref('release')
      - ref('rpt_advisory_runs')
      - ref('rpt_alert_hours')
      - ref('rpt_area_profiles')
      - ref('rpt_assistance_energy')
      - ref('rpt_assistance_periods')
      - ref('rpt_balancing')
      - ref('rpt_conformance_profiles')
      - ref('rpt_demand_changes')
      - ref('rpt_demand_differences')
      - ref('rpt_demand_what_ifs')
      - ref('rpt_error_distribution')
      - ref('rpt_failure_concurrence')
      - ref('rpt_failures')
      - ref('rpt_induced_transfer_curves')
      - ref('rpt_induced_transfers')
      - ref('rpt_intertie_volumes')
      - ref('rpt_limited_comparison')
      - ref('rpt_limited_intervals')
      - ref('rpt_load_conformance')
      - ref('rpt_monitor_assistance_energy')
      - ref('rpt_monitor_failures')
      - ref('rpt_monitor_figure_comparison')
      - ref('rpt_monitor_load_conformance')
      - ref('rpt_monitor_uncertainty')
      - ref('rpt_net_positions')
      - ref('rpt_pass_group')
      - ref('rpt_reconciliation')
      - ref('rpt_study')
      - ref('rpt_transfer_capability')
      - ref('rpt_transfer_changes')
      - ref('rpt_transfer_limits')
      - ref('rpt_transfers')
      - ref('rpt_uncertainty_by_hour')
      - ref('rpt_uncertainty_caps')
      - ref('rpt_uncertainty_coverage')
      - ref('rpt_uncertainty_only_failures')

  - name: bi_tools
    label: BI tools
    type: dashboard
    description: >
      Power BI, Tableau and Metabase, through a release's Parquet files or the PostgreSQL copy that
      `weim publish` makes. They get every published table. These are the core ones, whose names
      dashboards can rely on.
    owner:
      name: weim-rse
    depends_on:
      - ref('dim_balancing_areas')
      - ref('dim_intervals')
      - ref('dim_trade_dates')
      - ref('dq_results')
      - ref('dq_table_status')
      - ref('fct_forecast_errors')
      - ref('fct_forecasts')
      - ref('fct_rse_failures')
      - ref('fct_test_results')
      - ref('fct_transfer_limits')
      - ref('fct_uncertainty')
      - ref('release')
      - ref('rpt_assistance_energy')
      - ref('rpt_failures')
      - ref('rpt_load_conformance')
