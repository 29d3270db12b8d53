-- One row per area and hour.
{{ on_calendar('metered_load') }}
