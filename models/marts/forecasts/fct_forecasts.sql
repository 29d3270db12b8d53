-- Every forecast, and the footprint's. Solar or wind counts as zero before the trade date of the
-- area's first value of it, with a caveat unless the area is known to have none. From then on a
-- missing value is a gap. A gap in one member is a gap in the footprint.
{{ config(materialized='table_by_month') }}

with areas as not materialized (
    select
        baa,
        forecasts.interval_start,
        run,
        forecasts.trade_date,
        forecasts.hour_ending,
        forecasts.interval_number,
        spans.has_load,
        forecasts.is_load_hourly,
        -- OASIS's value fills a gap in the user's own series.
        {%- for name in ['load', 'solar', 'wind'] %}
            {{ 'or' if not loop.first }} (
                forecasts.{{ name }}_mw is not null and not forecasts.is_{{ name }}_own
                and forecasts.trade_date >= starts.first_own_{{ name }}_date
            )
        {%- endfor %} as is_stand_in,
        coalesce(forecasts.trade_date < spans.first_solar_date, true) as is_solar_assumed,
        coalesce(forecasts.trade_date < spans.first_wind_date, true) as is_wind_assumed,
        (is_solar_assumed and spans.may_have_solar) or (is_wind_assumed and spans.may_have_wind)
            as lacks_renewables,
        if(spans.has_load, forecasts.load_mw, coalesce(forecasts.load_mw, 0)) as load_mw,
        if(is_solar_assumed, 0, forecasts.solar_mw) as solar_mw,
        if(is_wind_assumed, 0, forecasts.wind_mw) as wind_mw
    from {{ batch_of('stg_forecasts') }} as forecasts
    inner join {{ ref('int_forecast_spans') }} as spans using (baa)
    left join {{ ref('int_series_starts') }} as starts using (baa, run)
),

with_footprint as (
    select
        * exclude (has_load),
        false as is_partial,
        false as has_lost_an_area
    from areas
    union all
    select
        'WEIM' as baa,
        interval_start,
        areas.run,
        trade_date,
        areas.hour_ending,
        areas.interval_number,
        bool_or(areas.is_load_hourly) as is_load_hourly,
        bool_or(areas.is_stand_in) as is_stand_in,
        bool_and(areas.is_solar_assumed) as is_solar_assumed,
        bool_and(areas.is_wind_assumed) as is_wind_assumed,
        bool_or(areas.lacks_renewables) as lacks_renewables,
        -- A member with generation only adds no load, with or without a row.
        case
            when count(if(areas.has_load, areas.load_mw, null)) = sizes.areas_with_load
                then {{ exact_sum('areas.load_mw') }}
        end as total_load_mw,
        {{ whole_sum('areas.solar_mw', 'sizes.areas') }} as total_solar_mw,
        {{ whole_sum('areas.wind_mw', 'sizes.areas') }} as total_wind_mw,
        total_load_mw + total_solar_mw + total_wind_mw is null as is_partial,
        sizes.has_lost_an_area
    from areas
    semi join {{ batch_of('int_members') }} using (baa, trade_date)
    inner join {{ ref('int_footprint_sizes') }} as sizes using (interval_start)
    group by
        interval_start, areas.run, trade_date, areas.hour_ending, areas.interval_number,
        sizes.areas, sizes.areas_with_load, sizes.has_lost_an_area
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
    is_wind_assumed,
    is_partial,
    {{ caveat_columns(flags_where({
        'hourly load forecast': 'is_load_hourly',
        'supplied value missing': 'is_stand_in',
        'members missing': 'is_partial',
        'renewables not supplied': 'lacks_renewables',
        'area dropped from the footprint': 'has_lost_an_area',
    })) }}
from with_footprint
