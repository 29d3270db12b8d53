{# Whether a date lies in the months that `table_by_month` is building, give or take `margin` days.
   Outside that materialization, every date does. #}
{% macro in_batch(date, margin=0) -%}
(getvariable('batch_first') is null or {{ date }} between getvariable('batch_first')::date - {{ margin }} and getvariable('batch_last')::date + {{ margin }})
{%- endmacro %}

{# A model's rows for those months. #}
{% macro batch_of(name, date='trade_date', margin=0) -%}
(select * from {{ ref(name) }} where {{ in_batch(date, margin) }})
{%- endmacro %}

{# Marks a subquery that asks about every date, such as whether a column is ever supplied. Its rows
   are fingerprinted, so another answer rebuilds every month. It must stand alone as a query, and
   be in the model itself and not in a view. #}
{% macro whole_history() %}
/* whole history */ {{ caller() }} /* end of whole history */
{%- endmacro %}
