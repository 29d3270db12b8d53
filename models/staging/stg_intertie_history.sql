-- One row per area and hour.
{{ on_calendar('intertie_history') }}
