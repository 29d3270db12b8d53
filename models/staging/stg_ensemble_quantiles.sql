-- One row per area, interval and run.
{{ on_calendar('ensemble_quantiles') }}
