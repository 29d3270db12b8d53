-- One row per area, interval, test and direction. A null test or direction means both.
select
    baa,
    interval_start,
    test,
    direction,
    trade_date,
    hour_ending,
    fmm_interval_number as interval_number,
    reason
from {{ source('raw', 'invalid_failures') }}
inner join {{ ref('dim_intervals') }} using (interval_start)
where not is_superseded
