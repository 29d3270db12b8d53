models:
  - name: int_forecast_periods
    description: One row per area and period, with the caveats of its errors and samples.
