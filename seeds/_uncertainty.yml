seeds:
  - name: sample_schemes
    description: >
      The days that each sampling scheme takes for a trade date of the given `day_type`. A row
      counts `days` back from the newest sample day, or forward from `forward_from_days_back` days
      before the trade date. It may keep only days of the trade date's type, and it counts either
      calendar days or the days it keeps. With `pools_errors`, the histogram method puts the
      largest and smallest errors in one distribution.
    config:
      column_types: {forward_from_days_back: integer, days: integer}
  - name: pass_group_runs
    description: >
      For each interval of the hour, the run whose pass group the regression is fitted on, and the
      run whose pass group supplies the forecasts that it is evaluated at.
