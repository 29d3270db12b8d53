-- Each area's greatest load, wind and solar in RTD, and each one's share of the sum of the three.
-- An area is complete if it has every interval of the days that any area has, while in the market.
{%- set total = 'max_load_mw + max_wind_mw + max_solar_mw' %}
with profiles as (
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
        greatest(min(min(trade_date)) over (), any_value(areas.joined_on)) as first_expected,
        least(max(max(trade_date)) over (), any_value(areas.left_on) - 1) as last_expected,
        count(load_mw + wind_mw + solar_mw) as intervals
    from {{ ref('fct_forecasts') }}
    left join {{ ref('int_balancing_areas') }} as areas using (baa)
    where run = 'RTD' and is_partial is not true
    group by baa
)

select
    * exclude (first_expected, last_expected, intervals),
    {{ percent('intervals', '3 * ' ~ intervals_between(
        'least(first_date, first_expected)', 'greatest(last_date, last_expected)'
    )) }} as completeness_pct,
    completeness_pct >= 100 as is_complete
from profiles
