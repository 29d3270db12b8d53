-- One row per area, resource and interval.
select
    baa,
    interval_start,
    resource_id,
    trade_date,
    hour_ending,
    fmm_interval_number as interval_number,
    schedule_mw
from {{ source('raw', 'fmm_schedules') }}
inner join {{ ref('dim_intervals') }} using (interval_start)
where not is_superseded
