{# Joins a row to its month and its quarter, as `periods.period_type` and `periods.period_start`.
   Sum large tables by day or month first: this doubles the rows. #}
{% macro join_periods(trade_date='trade_date') -%}
inner join (
    select trade_date as period_date, period_type, period_start from {{ ref('int_periods') }}
) as periods on {{ trade_date }} = periods.period_date
{%- endmacro %}
