-- The areas, and the two codes that stand for several, so that a join on `baa` drops no row.
select
    baa,
    name,
    joined_on,
    has_load,
    has_solar,
    has_wind,
    true as is_area,
    left_on
from {{ ref('int_balancing_areas') }}
union all by name
select
    wholes.baa,
    wholes.name,
    false as is_area
from (values ('WEIM', 'WEIM footprint'), ('ALL', 'Average of the areas')) as wholes (baa, name)
anti join {{ ref('int_balancing_areas') }} using (baa)
