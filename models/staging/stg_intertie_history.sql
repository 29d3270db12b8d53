-- One row per area and hour.
select
    baa,
    interval_start,
    trade_date,
    hour_ending,
    fmm_interval_number as interval_number,
    base_net_import_mw,
    final_net_import_mw
from {{ source('raw', 'intertie_history') }}
inner join {{ ref('dim_intervals') }} using (interval_start)
where not is_superseded
