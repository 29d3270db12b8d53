-- Where each area stood in the last FMM interval before each hour. An adjustment is zero where its
-- column is not supplied, and missing where the area supplies it but not for that interval.
{%- set adjustments = ['net_transfer_mw', 'undersupply_mw', 'load_conformance_mw'] %}
with hours as (
    select
        areas.baa,
        areas.has_load,
        calendar.trade_date,
        calendar.hour_ending,
        calendar.interval_start - interval 15 minute as interval_start
    from {{ ref('dim_intervals') }} as calendar
    cross join {{ ref('dim_balancing_areas') }} as areas
    where calendar.rtd_interval_number = 1
),

supplied as (
    select
        {%- for name in adjustments %}
            bool_or(has_{{ name }}) as has_{{ name }},
        {%- endfor %}
        baa
    from {{ ref('stg_market_results') }}
    group by baa
),

results as (
    select * from {{ ref('stg_market_results') }}
    where market = 'FMM' and interval_number = 4
),

forecasts as (
    select * from {{ ref('stg_forecasts') }}
    where run = 'FMM' and interval_number = 4
)

select
    hours.baa,
    hours.trade_date,
    hours.hour_ending,
    {%- for name in adjustments %}
        if(coalesce(results.has_{{ name }}, supplied.has_{{ name }}), results.{{ name }}, 0)
            as {{ name }},
    {%- endfor %}
    coalesce(forecasts.load_mw, if(hours.has_load, null, 0)) as load_mw
from hours
left join supplied using (baa)
left join results using (baa, interval_start)
left join forecasts using (baa, interval_start)
