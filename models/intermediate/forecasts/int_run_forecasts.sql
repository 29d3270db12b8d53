-- The forecasts that each run uses. T-40 uses those of T-55 unless it has its own. FMM uses the
-- advisory forecasts. The binding ones are their proxy, series by series, on a trade date with no
-- advisory value: OASIS has advisory load, but no advisory solar or wind.
{{ config(materialized='table_by_month') }}
{%- set series = ['load_mw', 'solar_mw', 'wind_mw'] %}

with forecasts as not materialized (
    select
        baa,
        interval_start,
        run,
        trade_date,
        load_mw,
        solar_mw,
        wind_mw,
        is_solar_assumed or is_wind_assumed as lacks_renewables,
        {{ has_flag('hourly load forecast') }} as is_load_hourly
    from {{ batch_of('fct_forecasts') }}
    where baa != 'WEIM'
),

days as (
    select
        baa,
        trade_date,
        {%- for name in series %}
            count(if(run = 'FMM_ADVISORY', {{ name }}, null)) = 0 as lacks_{{ name }},
        {%- endfor %}
        lacks_load_mw or lacks_solar_mw or lacks_wind_mw as needs_proxy
    from forecasts
    where run in ('FMM_ADVISORY', 'FMM')
    group by baa, trade_date
),

areas as materialized (
    select
        baa,
        interval_start,
        run,
        {{ series | join(', ') }},
        false as is_proxy,
        lacks_renewables,
        is_load_hourly,
        trade_date
    from forecasts
    where run in ('T-75', 'T-55')
    union all
    select
        baa,
        forecasts.interval_start,
        'FMM' as run,
        {%- for name in series %}
            max(if((forecasts.run = 'FMM') = days.lacks_{{ name }}, {{ name }}, null))
                as {{ name }},
        {%- endfor %}
        bool_or(forecasts.run = 'FMM') as is_proxy,
        bool_or(forecasts.lacks_renewables) as lacks_renewables,
        false as is_load_hourly,
        trade_date
    from forecasts
    inner join days using (baa, trade_date)
    where
        forecasts.run in ('FMM_ADVISORY', 'FMM')
        and (forecasts.run = 'FMM_ADVISORY' or days.needs_proxy)
    group by baa, forecasts.interval_start, trade_date
    union all
    select
        baa,
        interval_start,
        'T-40' as run,
        {%- for name in series %}
            coalesce(
                max({{ name }}) filter (where forecasts.run = 'T-40'), max({{ name }})
            ) as {{ name }},
        {%- endfor %}
        false as is_proxy,
        bool_or(forecasts.lacks_renewables) as lacks_renewables,
        bool_or(forecasts.is_load_hourly)
        and count(if(forecasts.run = 'T-40', forecasts.load_mw, null)) = 0 as is_load_hourly,
        trade_date
    from forecasts
    where forecasts.run in ('T-55', 'T-40')
    group by baa, interval_start, trade_date
),

with_footprint as (
    select * from areas
    union all
    select
        'WEIM' as baa,
        interval_start,
        areas.run,
        {%- for name in series %}
            {{ whole_sum(name, 'sizes.areas') }} as total_{{ name }},
        {%- endfor %}
        bool_or(areas.is_proxy) as is_proxy,
        bool_or(areas.lacks_renewables) as lacks_renewables,
        bool_or(areas.is_load_hourly) as is_load_hourly,
        trade_date
    from areas
    semi join {{ batch_of('int_members') }} using (baa, trade_date)
    inner join {{ ref('int_footprint_sizes') }} as sizes using (interval_start)
    group by interval_start, areas.run, trade_date, sizes.areas
    having coalesce(total_load_mw, total_solar_mw, total_wind_mw) is not null
)

select
    used.baa,
    interval_start,
    used.run,
    calendar.trade_date,
    calendar.hour_ending,
    calendar.clock_hour,
    calendar.fmm_interval_number as interval_number,
    used.load_mw,
    used.solar_mw,
    used.wind_mw,
    used.is_proxy,
    used.lacks_renewables,
    used.is_load_hourly
from with_footprint as used
inner join {{ batch_of('dim_intervals') }} as calendar using (interval_start)
