models:
  - name: int_day_ahead_intervals
    description: Day-ahead forecasts for each 15 minutes, and the load before their hour.
  - name: int_outlook_requirements
    description: >
      The change in load plus uncertainty at the day-ahead forecasts, and how far the final run's
      exceeded it.
