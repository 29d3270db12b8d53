-- One row per area, interval and run.
{{ on_calendar('base_schedules') }}
