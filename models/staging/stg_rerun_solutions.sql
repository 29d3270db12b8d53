-- One row per area, interval, market and solution.
{{ on_calendar('rerun_solutions') }}
