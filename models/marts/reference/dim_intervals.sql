-- Trade days run from midnight to midnight Pacific time. The spring day has no hour ending 3, and
-- the autumn day's hours run 1, 2, 25, 3.
with instants as (
    select
        trade_date,
        unnest(range(
            timezone('America/Los_Angeles', trade_date::timestamp),
            timezone('America/Los_Angeles', (trade_date + 1)::timestamp),
            interval 5 minute
        )) as interval_start
    from {{ ref('int_days') }}
),

clock as (
    select
        trade_date,
        interval_start,
        timezone('America/Los_Angeles', interval_start) as local_start,
        timezone('America/Los_Angeles', interval_start - interval 1 hour) as an_hour_before
    from instants
)

select
    interval_start,
    trade_date,
    if(local_start = an_hour_before, 25, hour(local_start) + 1)::integer as hour_ending,
    (hour(local_start) + 1)::integer as clock_hour,
    (minute(local_start) // 15 + 1)::integer as fmm_interval_number,
    (minute(local_start) // 5 + 1)::integer as rtd_interval_number,
    interval_start - to_minutes(minute(local_start) % 15) as fmm_interval_start,
    interval_start - to_minutes(minute(local_start)) as hour_start
from clock
