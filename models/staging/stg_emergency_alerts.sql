-- One row per area, start and level of an alert.
select
    baa,
    started_at,
    level,
    ended_at
from {{ source('raw', 'emergency_alerts') }}
where not is_superseded
