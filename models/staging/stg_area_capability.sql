-- One row per area, interval and run.
select
    baa,
    interval_start,
    run,
    trade_date,
    hour_ending,
    fmm_interval_number as interval_number,
    bid_range_up_mw,
    bid_range_down_mw,
    ramp_up_mw,
    ramp_down_mw,
    net_import_capability_mw,
    net_export_capability_mw,
    start_load_mw
from {{ source('raw', 'area_capability') }}
inner join {{ ref('dim_intervals') }} using (interval_start)
where not is_superseded
