-- The 15-minute intervals of each period while the area is in the market: those that should have a
-- verdict.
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
        joined_on,
        left_on
    from {{ ref('int_balancing_areas') }}
    union all
    select
        'WEIM' as baa,
        null as joined_on,
        null as left_on
)

select
    areas.baa,
    periods.period_type,
    periods.period_start,
    sum(if({{ is_in_market('days.trade_date') }}, days.intervals, 0))::bigint as expected_intervals,
    sum(days.intervals)::bigint as calendar_intervals
from areas
cross join days
{{ join_periods('days.trade_date') }}
group by all
