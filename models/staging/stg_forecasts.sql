-- One row per area, interval and run.
{{ on_calendar('forecasts', "input.run = 'RTD'") }}
