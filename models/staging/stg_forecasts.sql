-- One row per area, interval and run, from the user's files and OASIS. Where both give a figure the
-- later wins: the input gate has seen that figures which nothing orders agree. Which of OASIS's
-- publications a run of the evaluation used is inferred, so there the user's load always wins.
{%- set supplied = source('raw', 'supplied_forecasts') %}
{%- set oasis = ref('stg_oasis_forecasts') %}
with forecasts as (
    select
        baa,
        interval_start,
        run,
        oasis.published_at > own.published_at and run not in ('T-75', 'T-55') as is_revised,
        {%- for name in ['load_mw', 'solar_mw', 'wind_mw'] %}
            coalesce(if(is_revised, oasis.{{ name }}, null), own.{{ name }}, oasis.{{ name }})
                as {{ name }},
        {%- endfor %}
        oasis.is_load_hourly and own.load_mw is null as is_load_hourly
    from {{ supplied }} as own
    left join {{ oasis }} as oasis using (baa, interval_start, run)
    where not own.is_superseded
    union all
    select
        baa,
        interval_start,
        run,
        false as is_revised,
        load_mw,
        solar_mw,
        wind_mw,
        is_load_hourly
    from {{ only_in_oasis(supplied, oasis, ['baa', 'interval_start', 'run']) }}
)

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
    coalesce(is_load_hourly, false) as is_load_hourly
from forecasts
inner join {{ ref('dim_intervals') }} using (interval_start)
