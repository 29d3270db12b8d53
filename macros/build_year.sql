{# Whether a date lies in the year that `table_by_year` is building, give or take `margin` days.
   Outside that materialization, every date does. #}
{% macro in_build_year(date, margin=0) -%}
(getvariable('build_year') is null or {{ date }} between make_date(getvariable('build_year'), 1, 1) - {{ margin }} and make_date(getvariable('build_year'), 12, 31) + {{ margin }})
{%- endmacro %}

{# A model's rows for that year. #}
{% macro build_year_of(name, date='trade_date', margin=0) -%}
(select * from {{ ref(name) }} where {{ in_build_year(date, margin) }})
{%- endmacro %}
