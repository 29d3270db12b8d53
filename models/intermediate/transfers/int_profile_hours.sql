-- Each clock hour of each day four times: in its month and its quarter, each by hour and for the
-- whole day. `calendar_hours` is how many hours each of those groups has, clock changes included.
{{ config(materialized='table') }}

with hours as (
    select
        trade_date,
        clock_hour,
        count(distinct hour_start) as occurrences
    from {{ ref('dim_intervals') }}
    group by all
),

grouped as (
    select
        hours.trade_date as own_date,
        hours.clock_hour as own_hour,
        hours.occurrences,
        periods.period_type,
        periods.period_start,
        unnest([hours.clock_hour, null]) as clock_hour
    from hours
    {{ join_periods('hours.trade_date') }}
)

select
    own_date,
    own_hour,
    period_type,
    period_start,
    clock_hour,
    (sum(occurrences) over (partition by period_type, period_start, clock_hour))::integer
        as calendar_hours
from grouped
