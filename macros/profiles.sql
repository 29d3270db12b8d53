{# Joins a row to its month and its quarter, each for the row's own hour and for the whole day
   (a null `profiles.clock_hour`). This multiplies the rows by four. #}
{% macro join_profiles(rows) -%}
inner join {{ ref('int_profile_hours') }} as profiles
    on {{ rows }}.trade_date = profiles.own_date and {{ rows }}.clock_hour = profiles.own_hour
{%- endmacro %}

{# The same for rows that are already summed by day: only the whole day, so twice the rows. #}
{% macro join_whole_days(rows) -%}
inner join {{ ref('int_profile_hours') }} as profiles
    on {{ rows }}.trade_date = profiles.own_date and profiles.own_hour = 1 and profiles.clock_hour is null
{%- endmacro %}

{# The repeated autumn hour is summarised with hour 2. #}
{% macro clock_hour_of(hour_ending) -%}
if({{ hour_ending }} = 25, 2, {{ hour_ending }})
{%- endmacro %}

{# After `join_profiles`: the share of the period's intervals that `intervals` makes up. #}
{% macro profile_coverage(intervals, per_hour) -%}
{{ weim_rse.percent(intervals, 'max(profiles.calendar_hours) * max(' ~ per_hour ~ ')') }}
{%- endmacro %}

{# That share as columns, under its name and its superseded one, and whether it is all of them
   and nothing else is lacking. #}
{% macro completeness_columns(share, is_whole='true') -%}
{{ share }} as completeness_pct,
completeness_pct as coverage_pct,
completeness_pct >= 100 and {{ is_whole }} as is_complete
{%- endmacro %}

{# After `join_profiles`: the columns that draw a band, a box or a violin. #}
{% macro profile_distribution(value, per_hour, is_whole='true') -%}
count({{ value }}) as intervals,
{{ weim_rse.completeness_columns(weim_rse.profile_coverage('count(' ~ value ~ ')', per_hour), is_whole) }},
avg({{ value }}) as avg_mw,
stddev_samp({{ value }}) as stddev_mw,
min({{ value }}) as min_mw,
{% for name in ['p05', 'p25', 'p50', 'p75', 'p95'] -%}
quantile_cont({{ value }}, [0.05, 0.25, 0.5, 0.75, 0.95])[{{ loop.index }}] as {{ name }}_mw,
{% endfor -%}
max({{ value }}) as max_mw
{%- endmacro %}
