-- One row per area and hour or interval. The user's own figure overrides OASIS's.
with own as (
    select
        baa,
        interval_start,
        load_mw,
        solar_mw,
        wind_mw
    from {{ source('raw', 'supplied_day_ahead_forecasts') }}
    where not is_superseded
)

select
    baa,
    interval_start,
    trade_date,
    hour_start,
    fmm_interval_number as interval_number,
    coalesce(own.load_mw, oasis.load_mw) as load_mw,
    coalesce(own.solar_mw, oasis.solar_mw) as solar_mw,
    coalesce(own.wind_mw, oasis.wind_mw) as wind_mw
from own
full join {{ source('raw', 'oasis_day_ahead_forecasts') }} as oasis using (baa, interval_start)
inner join {{ ref('dim_intervals') }} using (interval_start)
