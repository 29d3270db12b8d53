-- The built-in areas, added to and overridden by the user's.
select
    baa,
    name,
    joined_on,
    has_load,
    has_solar,
    has_wind
from {{ ref('int_balancing_areas') }}
