-- Which failures lasted longest? Unbroken runs of failed intervals, of either test.
-- depends_on: {{ ref('fct_rse_failures') }}
with numbered as (
    select
        *,
        epoch(interval_start) / 900
        - row_number() over (partition by baa, direction order by interval_start) as streak
    from fct_rse_failures
)

select
    baa,
    direction,
    min(interval_start) as started_at,
    max(interval_start) + interval 15 minute as ended_at,
    count(*) as failed_intervals,
    if(max(shortfall_low_mw) = max(shortfall_high_mw), max(shortfall_low_mw), null)
        as max_shortfall_mw,
    max(shortfall_low_mw) as max_shortfall_low_mw,
    max(shortfall_high_mw) as max_shortfall_high_mw
from numbered
group by baa, direction, streak
order by failed_intervals desc, started_at asc, baa asc, direction asc
limit 25
