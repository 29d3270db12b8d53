-- One row per area, interval and run.
{{ on_calendar('area_capability') }}
