-- Every forecast, and the footprint's. Solar or wind counts as zero before the area's first value
-- of it; from then on a missing value is a gap. A gap in one area is a gap in the footprint.
with areas as not materialized (
    select
        baa,
        forecasts.interval_start,
        forecasts.run,
        forecasts.trade_date,
        forecasts.hour_ending,
        forecasts.interval_number,
        coalesce(forecasts.interval_start < spans.first_solar_start, true) as is_solar_assumed,
        coalesce(forecasts.interval_start < spans.first_wind_start, true) as is_wind_assumed,
        if(spans.has_load, forecasts.load_mw, coalesce(forecasts.load_mw, 0)) as load_mw,
        if(is_solar_assumed, 0, forecasts.solar_mw) as solar_mw,
        if(is_wind_assumed, 0, forecasts.wind_mw) as wind_mw
    from {{ ref('stg_forecasts') }} as forecasts
    inner join {{ ref('int_forecast_spans') }} as spans using (baa)
),

with_footprint as (
    select * from areas
    union all
    select
        'WEIM' as baa,
        interval_start,
        areas.run,
        areas.trade_date,
        areas.hour_ending,
        areas.interval_number,
        bool_and(areas.is_solar_assumed) as is_solar_assumed,
        bool_and(areas.is_wind_assumed) as is_wind_assumed,
        {{ whole_sum('areas.load_mw', 'sizes.areas') }} as load_mw,
        {{ whole_sum('areas.solar_mw', 'sizes.areas') }} as solar_mw,
        {{ whole_sum('areas.wind_mw', 'sizes.areas') }} as wind_mw
    from areas
    inner join {{ ref('int_footprint_sizes') }} as sizes using (interval_start)
    group by
        interval_start, areas.run, areas.trade_date, areas.hour_ending, areas.interval_number,
        sizes.areas
)

select
    baa,
    interval_start,
    run,
    trade_date,
    hour_ending,
    interval_number,
    load_mw,
    solar_mw,
    wind_mw,
    load_mw - solar_mw - wind_mw as net_load_mw,
    is_solar_assumed,
    is_wind_assumed
from with_footprint
