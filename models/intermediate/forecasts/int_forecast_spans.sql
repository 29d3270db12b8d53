-- The trade dates on which each area's forecasts begin: any at all, its solar and wind, and each
-- series of its own T-40 run.
{{ config(materialized='table') }}

with spans as (
    select
        starts.baa,
        {%- for name in ['load', 'solar', 'wind'] %}
            min(starts.first_{{ name }}_date) as first_{{ name }}_date,
            min(starts.first_{{ name }}_date) filter (where starts.run = 'T-40')
                as first_final_{{ name }}_date,
        {%- endfor %}
        min(starts.first_date) as first_date
    from {{ ref('int_series_starts') }} as starts
    group by starts.baa
)

select
    spans.*,
    areas.has_solar is not false or spans.first_solar_date is not null as may_have_solar,
    areas.has_wind is not false or spans.first_wind_date is not null as may_have_wind,
    coalesce(areas.has_load, true) as has_load
from spans
left join {{ ref('int_balancing_areas') }} as areas using (baa)
