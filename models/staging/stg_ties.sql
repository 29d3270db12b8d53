-- One row per area, tie and interval.
{{ on_calendar('ties') }}
