-- One row per FMM interval and direction: the ramping requirement that OASIS posts for EIM_AREA.
-- That is assumed to be the pass group, so it never stands for the footprint.
select
    interval_start,
    lower(kind) as direction,
    trade_date,
    hour_ending,
    fmm_interval_number as interval_number,
    abs(mw) as uncertainty_mw
from {{ source('raw', 'oasis_readings') }}
inner join {{ ref('dim_intervals') }} using (interval_start)
where report = 'ENE_FLEX_RAMP_REQT' and baa = 'EIM_AREA' and not is_superseded
