-- One row per area and hour.
select
    baa,
    interval_start,
    trade_date,
    hour_ending,
    fmm_interval_number as interval_number,
    load_mw
from {{ source('raw', 'metered_load') }}
inner join {{ ref('dim_intervals') }} using (interval_start)
where not is_superseded
