-- One row per area, resource, hour and step.
{{ on_calendar('generation_bids') }}
