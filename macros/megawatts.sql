{# Megawatts are compared at 0.001. Null where either side is missing. #}
{% macro exceeds(left, right) -%}
(round(({{ left }}) - ({{ right }}), 3) > 0)
{%- endmacro %}

{# SQL's own least and greatest pass over a null, which would turn a gap into a value. #}
{% macro lesser(left, right) -%}
case when ({{ left }}) <= ({{ right }}) then {{ left }} when ({{ left }}) > ({{ right }}) then {{ right }} end
{%- endmacro %}

{% macro greater(left, right) -%}
case when ({{ left }}) >= ({{ right }}) then {{ left }} when ({{ left }}) < ({{ right }}) then {{ right }} end
{%- endmacro %}

{# A share from 0 to 100; null where the whole is zero. #}
{% macro percent(part, whole) -%}
(100::double * ({{ part }}) / nullif({{ whole }}, 0))
{%- endmacro %}
