-- The forecasts that each run uses. FMM uses the advisory forecasts. The binding ones are their
-- proxy, series by series, on a trade date with no advisory value. T-40 uses those of T-55 unless
-- it has its own. A test run with no solar or wind on a trade date, as from OASIS, takes FMM's.
{{ config(materialized='table_by_month') }}
{%- set series = ['load', 'solar', 'wind'] %}
{%- set key = 'baa, interval_start, trade_date' %}

with forecasts as not materialized (
    select
        {{ key }},
        run,
        load_mw,
        solar_mw,
        wind_mw,
        caveat_flags
    from {{ batch_of('fct_forecasts') }}
    where baa != 'WEIM'
),

days as (
    select
        baa,
        trade_date,
        {%- for name in series %}
            count(if(run = 'FMM_ADVISORY', {{ name }}_mw, null)) = 0 as lacks_{{ name }},
        {%- endfor %}
        lacks_load or lacks_solar or lacks_wind as needs_proxy
    from forecasts
    where run in ('FMM_ADVISORY', 'FMM')
    group by baa, trade_date
),

advisory as materialized (
    select
        {{ key }},
        'FMM' as run,
        {%- for name in series %}
            max(if((forecasts.run = 'FMM') = days.lacks_{{ name }}, {{ name }}_mw, null))
                as {{ name }}_mw,
        {%- endfor %}
        0::bigint as load_flags,
        bit_or({{ flags_where({'proxy errors': "forecasts.run = 'FMM'"}, ['caveat_flags']) }})
            as caveat_flags
    from forecasts
    inner join days using (baa, trade_date)
    where
        forecasts.run in ('FMM_ADVISORY', 'FMM')
        and (forecasts.run = 'FMM_ADVISORY' or days.needs_proxy)
    group by {{ key }}
),

paired as (
    select
        {{ key }},
        {%- for name in series %}
            max({{ name }}_mw) filter (where run = 'T-40') as own_{{ name }}_mw,
            coalesce(own_{{ name }}_mw, max({{ name }}_mw)) as final_{{ name }}_mw,
        {%- endfor %}
        bit_or(caveat_flags) as either_flags
    from forecasts
    where run in ('T-55', 'T-40')
    group by {{ key }}
),

finals as (
    select
        paired.*,
        {%- for name in series %}
            own_{{ name }}_mw is null and final_{{ name }}_mw is not null
            and paired.trade_date >= spans.first_final_{{ name }}_date as lacks_{{ name }},
        {%- endfor %}
        {{ flags_where({
            'T-55 forecast stands in': 'lacks_load',
            'hourly load forecast':
                'own_load_mw is null and ' ~ has_flag('hourly load forecast', 'either_flags'),
            'supplied value missing': has_flag('supplied value missing', 'either_flags'),
        }) }} as load_flags
    from paired
    left join {{ ref('int_forecast_spans') }} as spans using (baa)
),

supplied as materialized (
    select
        *,
        caveat_flags & ({{ flag('hourly load forecast') }} | {{ flag('supplied value missing') }})
            as load_flags
    from forecasts
    where run in ('T-75', 'T-55')
    union all by name
    select
        {{ key }},
        'T-40' as run,
        {%- for name in series %}
            final_{{ name }}_mw as {{ name }}_mw,
        {%- endfor %}
        load_flags,
        {{ flags_where({
            'T-55 forecast stands in': 'lacks_solar or lacks_wind',
            'renewables not supplied': has_flag('renewables not supplied', 'either_flags'),
        }, ['load_flags']) }} as caveat_flags
    from finals
),

run_days as (
    select
        baa,
        trade_date,
        run,
        count(solar_mw) = 0 as lacks_solar,
        count(wind_mw) = 0 as lacks_wind
    from supplied
    group by all
),

lacking_days as (
    select * from run_days
    where lacks_solar or lacks_wind
),

stand_ins as (
    select * from advisory
    semi join lacking_days using (baa, trade_date)
),

-- OASIS posts only load for a test run, and so nothing for an area with generation only.
unposted as (
    select
        spans.baa,
        posted.trade_date,
        posted.run
    from {{ ref('int_forecast_spans') }} as spans
    cross join run_days as posted
    where not spans.has_load
    except
    select
        baa,
        trade_date,
        run
    from run_days
),

areas as not materialized (
    select * from advisory
    union all by name
    select
        {{ key }},
        supplied.run,
        supplied.load_mw,
        if(lacks_solar, stand_ins.solar_mw, supplied.solar_mw) as solar_mw,
        if(lacks_wind, stand_ins.wind_mw, supplied.wind_mw) as wind_mw,
        supplied.load_flags,
        {{ flags_where({
            'FMM renewables stand in': '(lacks_solar and stand_ins.solar_mw is not null)'
                ~ ' or (lacks_wind and stand_ins.wind_mw is not null)',
        }, ['supplied.caveat_flags']) }} as caveat_flags
    from supplied
    inner join run_days using (baa, trade_date, run)
    left join stand_ins using ({{ key }})
    union all by name
    select
        advisory.* exclude (run, caveat_flags),
        unposted.run,
        advisory.caveat_flags | {{ flag('FMM renewables stand in') }} as caveat_flags
    from advisory
    inner join unposted using (baa, trade_date)
),

with_footprint as (
    select * from areas
    union all by name
    select
        'WEIM' as baa,
        interval_start,
        areas.run,
        {%- for name in series %}
            {{ whole_sum('areas.' ~ name ~ '_mw', 'sizes.areas') }} as {{ name }}_mw,
        {%- endfor %}
        bit_or(areas.load_flags) as load_flags,
        bit_or(areas.caveat_flags) as caveat_flags
    from areas
    semi join {{ batch_of('int_members') }} using (baa, trade_date)
    inner join {{ ref('int_footprint_sizes') }} as sizes using (interval_start)
    group by interval_start, areas.run, sizes.areas
    having sizes.areas in (count(areas.load_mw), count(areas.solar_mw), count(areas.wind_mw))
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
    {{ has_flag('proxy errors', 'used.caveat_flags') }} as is_proxy,
    {{ has_flag('renewables not supplied', 'used.caveat_flags') }} as lacks_renewables,
    {{ has_flag('hourly load forecast', 'used.load_flags') }} as is_load_hourly,
    used.load_flags,
    used.caveat_flags
from with_footprint as used
inner join {{ batch_of('dim_intervals') }} as calendar using (interval_start)
