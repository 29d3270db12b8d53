-- One row per area that the user adds or overrides.
select
    baa,
    name,
    joined_on,
    left_on,
    joined_day_ahead_on
from {{ source('raw', 'balancing_areas') }}
where not is_superseded
