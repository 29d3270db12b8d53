-- One row per area, resource, interval and run.
{{ on_calendar('resource_schedules') }}
