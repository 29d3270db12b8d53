-- Which failures lasted longest? Unbroken runs of likely failures, of either test, with how many of
-- each run's intervals are certain. With all the data, every one is.
-- depends_on: {{ ref('fct_possible_failures') }}
with failures as (
    select
        baa,
        interval_start,
        direction,
        bool_or(is_certain) as is_certain,
        max(shortfall_low_mw) as low_mw,
        if(count(shortfall_high_mw) = count(*), max(shortfall_high_mw), null) as high_mw
    from fct_possible_failures
    group by baa, interval_start, direction
    having bool_or(is_likely_failed)
),

numbered as (
    select
        *,
        epoch(interval_start) / 900
        - row_number() over (partition by baa, direction order by interval_start) as streak
    from failures
),

streaks as (
    select
        baa,
        direction,
        min(interval_start) as started_at,
        max(interval_start) + interval 15 minute as ended_at,
        count(*) filter (where is_certain) as failed_intervals,
        count(*) as likely_failed_intervals,
        max(low_mw) as low_mw,
        if(count(high_mw) = count(*), max(high_mw), null) as high_mw
    from numbered
    group by baa, direction, streak
)

select
    baa,
    direction,
    started_at,
    ended_at,
    failed_intervals,
    if(low_mw = high_mw, low_mw, null) as max_shortfall_mw,
    low_mw as max_shortfall_low_mw,
    high_mw as max_shortfall_high_mw,
    likely_failed_intervals
from streaks
order by likely_failed_intervals desc, started_at asc, baa asc, direction asc
limit 25
