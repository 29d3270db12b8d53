-- The forecasts that a study evaluates, each with its ensemble's quantiles as errors. T-40 uses the
-- ensemble of T-55. An area has an ensemble for a component if it ever supplies one.
{%- set components = ['load', 'solar', 'wind'] %}
with ensembles as (
    select
        baa,
        interval_start,
        {%- for name in components %}
            {{ name }}_low_mw,
            {{ name }}_high_mw,
        {%- endfor %}
        if(run = 'T-55', 'T-40', 'FMM') as run
    from {{ ref('stg_ensemble_quantiles') }}
),

supplied as (
    select
        {%- for name in components %}
            count(coalesce({{ name }}_low_mw, {{ name }}_high_mw)) > 0 as has_{{ name }},
        {%- endfor %}
        baa
    from ensembles
    group by baa
)

select
    {%- for name in components %}
        ensembles.{{ name }}_high_mw - forecasts.{{ name }}_mw as {{ name }}_ensemble_max_mw,
        ensembles.{{ name }}_low_mw - forecasts.{{ name }}_mw as {{ name }}_ensemble_min_mw,
        coalesce(supplied.has_{{ name }}, false) as has_{{ name }}_ensemble,
    {%- endfor %}
    baa,
    interval_start,
    run,
    forecasts.trade_date,
    forecasts.clock_hour,
    forecasts.load_mw,
    forecasts.solar_mw,
    forecasts.wind_mw,
    forecasts.caveat_flags
from {{ ref('int_run_forecasts') }} as forecasts
left join supplied using (baa)
left join ensembles using (baa, interval_start, run)
where forecasts.run in ('FMM', 'T-40')
