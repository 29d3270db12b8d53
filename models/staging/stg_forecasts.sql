-- One row per area, interval and run.
select
    baa,
    interval_start,
    run,
    trade_date,
    hour_ending,
    if(run = 'RTD', rtd_interval_number, fmm_interval_number) as interval_number,
    load_mw,
    solar_mw,
    wind_mw,
    false as is_load_hourly
from {{ source('raw', 'forecasts') }}
inner join {{ ref('dim_intervals') }} using (interval_start)
where not is_superseded
