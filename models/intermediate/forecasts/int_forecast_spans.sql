-- When each area's solar and wind forecasts begin.
{{ config(materialized='table') }}

with spans as (
    select
        baa,
        min(interval_start) filter (where solar_mw is not null) as first_solar_start,
        min(interval_start) filter (where wind_mw is not null) as first_wind_start
    from {{ ref('stg_forecasts') }}
    group by baa
)

select
    spans.*,
    coalesce(areas.has_load, true) as has_load
from spans
left join {{ ref('int_balancing_areas') }} as areas using (baa)
