# Figures from the Resource Sufficiency Evaluation Metrics Reports of CAISO's Department of Market
# Monitoring, transcribed by a model. `report` is the period that ends a report's title. Figures are
# text, which keeps their digits. A blank was not printed, or is left out: see docs/monitor.md.
seeds:
  - name: monitor_months
    description: The monthly tables of failures, each row with the 15 months from its first.
    config:
      column_types: {
        first_month: date, month_1: varchar, month_2: varchar, month_3: varchar, month_4: varchar,
        month_5: varchar, month_6: varchar, month_7: varchar, month_8: varchar, month_9: varchar,
        month_10: varchar, month_11: varchar, month_12: varchar, month_13: varchar,
        month_14: varchar, month_15: varchar}
  - name: monitor_quarters
    description: A quarter's failure rates beside those of a year before.
    config:
      column_types: {
        period_start: date, year_before_failed_pct: varchar, failed_pct: varchar,
        year_change_pct: varchar}
  - name: monitor_uncertainty
    description: >
      Average uncertainty and its coverage. The differences are the mosaic's figure less the
      histogram's, and serve only to check the transcription.
    config:
      column_types: {
        start_date: date, end_date: date, avg_up_mw: varchar, avg_down_mw: varchar,
        coverage_pct: varchar, up_distance_mw: varchar, down_distance_mw: varchar,
        up_exceedance_pct: varchar, up_exceedance_mw: varchar, down_exceedance_pct: varchar,
        down_exceedance_mw: varchar}
  - name: monitor_assistance_energy
    description: Imports added by opting in, and their cost.
    config:
      column_types: {
        start_date: date, end_date: date, opt_in_days: varchar, failed_intervals: varchar,
        imports_added_pct: varchar, avg_imports_added_mw: varchar, max_imports_added_mw: varchar,
        imports_added_mwh: varchar, cost_usd: varchar, cost_usd_per_mwh: varchar}
  - name: monitor_opt_ins
    description: The periods opted in.
    config:
      column_types: {start_date: date, end_date: date}
  - name: monitor_load_conformance
    description: >
      Operators' load adjustments. `scanned_as` is the area that the scanned table shows, where its
      labels have slipped by a row.
    config:
      column_types: {
        start_date: date, end_date: date, positive_pct: varchar, positive_avg_mw: varchar,
        positive_load_pct: varchar, negative_pct: varchar, negative_avg_mw: varchar,
        negative_load_pct: varchar, avg_mw: varchar}
