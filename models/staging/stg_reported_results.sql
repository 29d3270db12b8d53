-- One row per area, interval, run, test and direction.
{{ on_calendar('reported_results') }}
