-- One row per area, resource and interval.
{{ on_calendar('fmm_schedules') }}
