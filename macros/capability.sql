{# How far a running resource can move from `start` in `minutes`, at `rate` MW a minute. Negative
   where the limit has moved past the starting point. #}
{% macro ramp_up_capability(start, upper_limit, rate, minutes) -%}
{{ lesser('(' ~ upper_limit ~ ') - (' ~ start ~ ')', '(' ~ rate ~ ') * (' ~ minutes ~ ')') }}
{%- endmacro %}

{% macro ramp_down_capability(start, lower_limit, rate, minutes) -%}
{{ lesser('(' ~ start ~ ') - (' ~ lower_limit ~ ')', '(' ~ rate ~ ') * (' ~ minutes ~ ')') }}
{%- endmacro %}

{# A sum that is null unless every row has a value. #}
{% macro sum_of_all(value) -%}
if(count({{ value }}) = count(*), sum({{ value }}), null)
{%- endmacro %}
