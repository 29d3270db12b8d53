-- One row per area, interval, test and direction. A null test or direction means both.
{{ on_calendar('invalid_failures') }}
