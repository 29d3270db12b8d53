-- The 15-minute intervals of each period since the area joined: those that should have a verdict.
{{ config(materialized='table') }}

with days as (
    select
        trade_date,
        count(*) // 3 as intervals
    from {{ ref('dim_intervals') }}
    group by trade_date
),

areas as (
    select
        baa,
        joined_on
    from {{ ref('int_balancing_areas') }}
    union all
    select
        'WEIM' as baa,
        null as joined_on
)

select
    areas.baa,
    periods.period_type,
    periods.period_start,
    sum(if(days.trade_date < areas.joined_on, 0, days.intervals))::bigint as expected_intervals,
    sum(days.intervals)::bigint as calendar_intervals
from areas
cross join days
{{ join_periods('days.trade_date') }}
group by all
