{# Whether a date lies in the months that `table_by_month` is building, give or take `margin` days.
   Outside that materialization, every date does. An instant counts by its trade date. #}
{% macro in_batch(date, margin=0) -%}
{%- set first = "getvariable('batch_first')::date - " ~ margin -%}
{%- set last = "getvariable('batch_last')::date + " ~ margin -%}
{%- if date.endswith('trade_date') -%}
(getvariable('batch_first') is null or {{ date }} between {{ first }} and {{ last }})
{%- else -%}
(getvariable('batch_first') is null or if(typeof({{ date }}) = 'TIMESTAMP WITH TIME ZONE', {{ date }} >= timezone('America/Los_Angeles', ({{ first }})::timestamp) and {{ date }} < timezone('America/Los_Angeles', ({{ last }} + 1)::timestamp), {{ date }} >= {{ first }} and {{ date }} < {{ last }} + 1))
{%- endif -%}
{%- endmacro %}

{# A model's rows for those months. #}
{% macro batch_of(name, date='trade_date', margin=0) -%}
(select * from {{ ref(name) }} where {{ weim_rse.in_batch(date, margin) }})
{%- endmacro %}

{# Marks a subquery that asks about every date, such as whether a column is ever supplied. Its rows
   are fingerprinted, so another answer rebuilds every month. It must stand alone as a query, and
   be in the model itself and not in a view. #}
{% macro whole_history() %}
/* whole history */ {{ caller() }} /* end of whole history */
{%- endmacro %}
