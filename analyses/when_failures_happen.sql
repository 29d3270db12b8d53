-- At what time of day does each area fail? The repeated autumn hour counts as hour 2. The share and
-- the shortfalls are of the certain failures, and the likely count takes in undetermined intervals.
-- depends_on: {{ ref('fct_possible_failures') }} {{ ref('fct_rse_failures') }}
-- depends_on: {{ ref('dim_intervals') }}
with possible as (
    select
        baa,
        interval_start,
        direction,
        bool_or(is_certain) as is_certain,
        bool_or(is_likely_failed) as is_likely_failed
    from fct_possible_failures
    group by all
),

hours as (
    select
        baa,
        direction,
        calendar.clock_hour,
        count(*) filter (where is_certain) as failed,
        count(*) filter (where is_likely_failed) as likely,
        count(*) filter (where not is_certain) as undetermined,
        if(count(shortfall_mw) = failed, avg(shortfall_mw), null) as exact_mw,
        if(count(shortfall_low_mw) = failed, avg(shortfall_low_mw), null) as low_mw,
        if(count(shortfall_high_mw) = failed, avg(shortfall_high_mw), null) as high_mw
    from possible
    left join fct_rse_failures using (baa, interval_start, direction)
    inner join dim_intervals as calendar using (interval_start)
    group by baa, direction, calendar.clock_hour
)

select
    baa,
    direction,
    clock_hour,
    failed as failed_intervals,
    100 * failed / nullif(sum(failed) over areas, 0) as share_pct,
    exact_mw as avg_shortfall_mw,
    low_mw as avg_shortfall_low_mw,
    high_mw as avg_shortfall_high_mw,
    likely as likely_failed_intervals,
    100 * likely / nullif(sum(likely) over areas, 0) as likely_share_pct,
    undetermined as undetermined_intervals
from hours
window areas as (partition by baa, direction)
order by baa, direction, clock_hour
