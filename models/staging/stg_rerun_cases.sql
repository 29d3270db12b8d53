-- One row per area, interval, market and rerun.
select
    baa,
    interval_start,
    market,
    rerun,
    trade_date,
    hour_ending,
    fmm_interval_number as interval_number
from {{ source('raw', 'rerun_cases') }}
inner join {{ ref('dim_intervals') }} using (interval_start)
where not is_superseded
