-- One row per area, interval, run and direction.
{{ on_calendar('reported_uncertainty') }}
