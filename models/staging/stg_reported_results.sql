-- One row per area, interval, run, test and direction.
select
    baa,
    interval_start,
    run,
    test,
    direction,
    trade_date,
    hour_ending,
    fmm_interval_number as interval_number,
    requirement_mw,
    capability_mw,
    shortfall_mw,
    is_failed
from {{ source('raw', 'reported_results') }}
inner join {{ ref('dim_intervals') }} using (interval_start)
where not is_superseded
