-- One row per area, interval and run. The user's own figure overrides OASIS's, which fills blanks.
{%- set supplied = source('raw', 'supplied_forecasts') %}
{%- set oasis = source('raw', 'oasis_forecasts') %}
{%- set series = ['load', 'solar', 'wind'] %}
with forecasts as (
    select
        baa,
        interval_start,
        run,
        {%- for name in series %}
            coalesce(own.{{ name }}_mw, oasis.{{ name }}_mw) as {{ name }}_mw,
            own.{{ name }}_mw is not null as is_{{ name }}_own,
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
        {%- for name in series %}
            {{ name }}_mw,
            false as is_{{ name }}_own,
        {%- endfor %}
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
    coalesce(is_load_hourly, false) as is_load_hourly,
    is_load_own,
    is_solar_own,
    is_wind_own
from forecasts
inner join {{ ref('dim_intervals') }} using (interval_start)
