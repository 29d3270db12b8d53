-- How many members make up the footprint in each interval, and how many of them have load.
{{ config(materialized='table') }}

with days as (
    select
        trade_date,
        count(*)::integer as areas,
        count_if(has_load)::integer as areas_with_load,
        bool_or(has_lost_an_area) as has_lost_an_area
    from {{ ref('int_members') }}
    group by trade_date
)

select
    calendar.interval_start,
    days.areas,
    days.areas_with_load,
    days.has_lost_an_area
from {{ ref('dim_intervals') }} as calendar
inner join days using (trade_date)
