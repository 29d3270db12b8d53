{# How far a running resource can move from `start` in `minutes`, at `rate` MW a minute. Negative
   where the limit has moved past the starting point. #}
{% macro ramp_up_capability(start, upper_limit, rate, minutes) -%}
{{ weim_rse.lesser('(' ~ upper_limit ~ ') - (' ~ start ~ ')', '(' ~ rate ~ ') * (' ~ minutes ~ ')') }}
{%- endmacro %}

{% macro ramp_down_capability(start, lower_limit, rate, minutes) -%}
{{ weim_rse.lesser('(' ~ start ~ ') - (' ~ lower_limit ~ ')', '(' ~ rate ~ ') * (' ~ minutes ~ ')') }}
{%- endmacro %}

{# How far a row of `int_resource_limits` can raise its own megawatts from `start`. A unit that is
   off reaches its minimum at its start time, and ramps from there. A start that is in the base
   schedule is under way already. #}
{% macro resource_rise(start, is_off) -%}
{%- set minutes = '15 * interval_number' -%}
{%- set started = 'if(start_minutes > ' ~ minutes ~ ', 0, economic_min_mw + rate_up * (' ~ minutes ~ ' - start_minutes))' -%}
case
    when not is_dispatchable then upper_limit_mw - ({{ start }})
    when not ({{ is_off }}) then {{ weim_rse.ramp_up_capability(start, 'upper_limit_mw', 'rate_up', minutes) }}
    when {{ is_off }} then {{ weim_rse.lesser('upper_limit_mw', weim_rse.greater(started, 'base_schedule_mw')) }} - ({{ start }})
end
{%- endmacro %}

{# A sum that is null unless every row has a value. #}
{% macro sum_of_all(value) -%}
{{ weim_rse.aggregate_of_all('sum', value) }}
{%- endmacro %}

{# Whether a resource with no row is off, and not a gap in the data. #}
{% macro absent_means_offline() -%}
coalesce({{ weim_rse.setting('absent_resources', 'varchar') }} = 'offline', false)
{%- endmacro %}

{# A sum over fewer resources than `int_resource_days` expects. #}
{% macro absence_flags(present, expected) -%}
{{ weim_rse.flags_where({'resource absent': present ~ ' < ' ~ expected ~ ' and not ' ~ weim_rse.absent_means_offline()}) }}
{%- endmacro %}
