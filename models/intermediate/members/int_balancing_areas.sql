-- The built-in areas, added to and overridden by the user's.
{{ config(materialized='table') }}

select
    coalesce(supplied.baa, built_in.baa) as baa,
    coalesce(supplied.name, built_in.name, supplied.baa) as name,
    coalesce(supplied.joined_on, built_in.joined_on) as joined_on,
    coalesce(supplied.left_on, built_in.left_on) as left_on,
    coalesce(supplied.joined_day_ahead_on, built_in.joined_day_ahead_on) as joined_day_ahead_on,
    coalesce(built_in.has_load, true) as has_load,
    built_in.has_solar,
    built_in.has_wind
from {{ ref('balancing_areas') }} as built_in
full join {{ ref('stg_balancing_areas') }} as supplied on built_in.baa = supplied.baa
