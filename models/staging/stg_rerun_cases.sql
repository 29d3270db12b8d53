-- One row per area, interval, market and rerun.
{{ on_calendar('rerun_cases') }}
