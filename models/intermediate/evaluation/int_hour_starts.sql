-- Where each area stood in the last FMM interval before each hour. An adjustment is zero where its
-- column is not supplied, and missing where the area supplies it but not for that interval.
-- A row from a file without the column does not make it zero on days that another file covers.
{{ config(materialized='table') }}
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
            min(trade_date) filter (where has_{{ name }}) as first_{{ name }}_date,
            max(trade_date) filter (where has_{{ name }}) as last_{{ name }}_date,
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
        case
            when results.has_{{ name }} then results.{{ name }}
            when supplied.first_{{ name }}_date is null then 0
            when
                results.baa is not null and hours.trade_date
                not between supplied.first_{{ name }}_date and supplied.last_{{ name }}_date
                then 0
        end as {{ name }},
    {%- endfor %}
    coalesce(forecasts.load_mw, if(hours.has_load, null, 0)) as load_mw
from hours
left join supplied using (baa)
left join results using (baa, interval_start)
left join forecasts using (baa, interval_start)
