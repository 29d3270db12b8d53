-- One row per area, resource, interval and run.
select
    baa,
    interval_start,
    resource_id,
    run,
    trade_date,
    hour_ending,
    fmm_interval_number as interval_number,
    base_schedule_mw,
    start_schedule_mw,
    economic_min_mw,
    economic_max_mw,
    forecast_mw,
    derate_mw,
    has_derate_mw,
    rerate_mw,
    has_rerate_mw,
    ancillary_up_mw,
    has_ancillary_up_mw,
    ancillary_down_mw,
    has_ancillary_down_mw,
    is_online
from {{ source('raw', 'resource_schedules') }}
inner join {{ ref('dim_intervals') }} using (interval_start)
where not is_superseded
