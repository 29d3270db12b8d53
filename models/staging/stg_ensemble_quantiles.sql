-- One row per area, interval and run.
select
    baa,
    interval_start,
    run,
    trade_date,
    hour_ending,
    fmm_interval_number as interval_number,
    load_low_mw,
    load_high_mw,
    solar_low_mw,
    solar_high_mw,
    wind_low_mw,
    wind_high_mw
from {{ source('raw', 'ensemble_quantiles') }}
inner join {{ ref('dim_intervals') }} using (interval_start)
where not is_superseded
