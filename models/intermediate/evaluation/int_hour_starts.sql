-- Where each area stood in the last FMM interval before each hour. An adjustment counts as zero
-- until the first day on which a file has it; from then on a missing value is a gap. A transfer
-- never counts as zero.
{{ config(materialized='table_by_month') }}
{%- set adjustments = ['undersupply', 'load_conformance'] %}
with hours as (
    select
        areas.baa,
        areas.has_load,
        calendar.trade_date,
        calendar.hour_ending,
        calendar.interval_start - interval 15 minute as interval_start
    from {{ batch_of('dim_intervals') }} as calendar
    cross join {{ ref('int_balancing_areas') }} as areas
    where calendar.rtd_interval_number = 1
),

supplied as (
    select
        {%- for name in adjustments %}
            min(trade_date) filter (where has_{{ name }}_mw) as first_{{ name }}_date,
        {%- endfor %}
        baa
    from {{ ref('stg_market_results') }}
    where market = 'FMM'
    group by baa
),

results as (
    select * from {{ batch_of('stg_market_results', margin=1) }}
    where market = 'FMM' and interval_number = 4
),

forecasts as (
    select * from {{ batch_of('stg_forecasts', margin=1) }}
    where run = 'FMM' and interval_number = 4
)

select
    hours.baa,
    hours.trade_date,
    hours.hour_ending,
    results.net_transfer_mw,
    {%- for name in adjustments %}
        coalesce(hours.trade_date < supplied.first_{{ name }}_date, true) as lacks_{{ name }},
        if(lacks_{{ name }}, 0, results.{{ name }}_mw) as {{ name }}_mw,
    {%- endfor %}
    coalesce(forecasts.load_mw, if(hours.has_load, null, 0)) as load_mw
from hours
left join supplied using (baa)
left join results using (baa, interval_start)
left join forecasts using (baa, interval_start)
