-- The 15-minute intervals that each area's forecasts span, and when its solar and wind begin.
{{ config(materialized='table') }}

with spans as (
    select
        baa,
        time_bucket(interval 15 minute, min(interval_start)) as span_start,
        time_bucket(interval 15 minute, max(interval_start)) + interval 15 minute as span_end,
        min(interval_start) filter (where solar_mw is not null) as first_solar_start,
        min(interval_start) filter (where wind_mw is not null) as first_wind_start
    from {{ ref('stg_forecasts') }}
    group by baa
)

select
    spans.*,
    coalesce(areas.has_load, true) as has_load
from spans
left join {{ ref('dim_balancing_areas') }} as areas using (baa)
