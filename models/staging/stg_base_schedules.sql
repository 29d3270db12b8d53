-- One row per area, interval and run.
select
    baa,
    interval_start,
    run,
    trade_date,
    hour_ending,
    fmm_interval_number as interval_number,
    generation_mw,
    import_mw,
    export_mw,
    base_transfer_mw,
    intertie_adder_up_mw,
    has_intertie_adder_up_mw,
    intertie_adder_down_mw,
    has_intertie_adder_down_mw
from {{ source('raw', 'base_schedules') }}
inner join {{ ref('dim_intervals') }} using (interval_start)
where not is_superseded
