-- At what time of day does each area fail? The repeated autumn hour counts as hour 2.
-- depends_on: {{ ref('fct_rse_failures') }} {{ ref('dim_intervals') }}
select
    failures.baa,
    failures.direction,
    calendar.clock_hour,
    count(*) as failed_intervals,
    100 * count(*) / sum(count(*)) over (partition by failures.baa, failures.direction)
        as share_pct,
    if(bool_or(shortfall_low_mw < shortfall_high_mw), null, avg(shortfall_mw)) as avg_shortfall_mw,
    avg(shortfall_low_mw) as avg_shortfall_low_mw,
    avg(shortfall_high_mw) as avg_shortfall_high_mw
from fct_rse_failures as failures
inner join dim_intervals as calendar using (interval_start)
group by failures.baa, failures.direction, calendar.clock_hour
order by failures.baa, failures.direction, calendar.clock_hour
