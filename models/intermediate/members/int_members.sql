-- The footprint on each trade date: the areas that have joined and not left, with or without data.
-- One with no known joining date is a member while it has data. Under `footprint: supplied`, the
-- areas in the inputs are the whole market, and none leaves it when its data ends.
{{ config(materialized='table') }}
{%- set inputs = [
    'forecasts', 'base_schedules', 'area_capability', 'resource_schedules', 'market_results',
    'reported_uncertainty', 'reported_results'
] %}

with days_of_data as (
    {%- for name in inputs %}
        select distinct
            baa,
            trade_date
        from {{ ref('stg_' ~ name) }}
        {{ 'union all' if not loop.last }}
    {%- endfor %}
),

supplied as (
    select
        baa,
        min(trade_date) as first_date,
        max(trade_date) as last_date
    from days_of_data
    group by baa
),

areas as (
    select
        baa,
        known.has_load,
        coalesce(build.settings ->> 'footprint', 'members') = 'supplied' as is_declared,
        coalesce(known.joined_on, supplied.first_date) as member_from,
        case
            when not is_declared and coalesce(known.joined_on, known.left_on) is null
                then supplied.last_date
        end as dropped_after,
        coalesce(known.left_on - 1, dropped_after, 'infinity') as member_to
    from {{ ref('int_balancing_areas') }} as known
    left join supplied using (baa)
    cross join {{ ref('stg_build') }} as build
    where not is_declared or supplied.first_date is not null
)

select
    areas.baa,
    days.trade_date,
    areas.has_load,
    coalesce(days.trade_date > min(areas.dropped_after) over (), false) as has_lost_an_area
from areas
inner join {{ ref('int_days') }} as days
    on days.trade_date between areas.member_from and areas.member_to
