-- Each area's greatest load, wind and solar in RTD, and each one's share of the sum of the three.
{%- set total = 'max_load_mw + max_wind_mw + max_solar_mw' %}
select
    baa,
    min(trade_date) as first_date,
    max(trade_date) as last_date,
    min(if(wind_mw > 0, trade_date, null)) as first_wind_date,
    min(if(solar_mw > 0, trade_date, null)) as first_solar_date,
    {%- for name in ['load', 'wind', 'solar'] %}
        avg({{ name }}_mw) as avg_{{ name }}_mw,
        max({{ name }}_mw) as max_{{ name }}_mw,
    {%- endfor %}
    {{ percent('max_load_mw', total) }} as load_pct,
    {{ percent('max_wind_mw', total) }} as wind_pct,
    {{ percent('max_solar_mw', total) }} as solar_pct,
    {{ caveat_columns(flags_of_all()) }},
    {{ percent(
        'count(load_mw + wind_mw + solar_mw)', '3 * ' ~ intervals_between('first_date', 'last_date')
    ) }} as completeness_pct,
    completeness_pct >= 100 as is_complete
from {{ ref('fct_forecasts') }}
where run = 'RTD' and is_partial is not true
group by baa
