-- One row per area, tie and interval.
select
    baa,
    interval_start,
    tie_id,
    trade_date,
    hour_ending,
    fmm_interval_number as interval_number,
    other_baa,
    is_dynamic,
    import_limit_mw,
    export_limit_mw,
    net_transfer_mw
from {{ source('raw', 'ties') }}
inner join {{ ref('dim_intervals') }} using (interval_start)
where not is_superseded
