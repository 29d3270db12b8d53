{# Joins a study's row to its month and to the whole study, as `periods`. #}
{% macro join_backtest_periods() -%}
inner join (
    select trade_date as period_date, 'month' as period_type, month_start as period_start
    from {{ ref('dim_trade_dates') }}
    union all
    select trade_date, 'study', (select min(trade_date) from {{ ref('study_fits') }})
    from {{ ref('dim_trade_dates') }}
) as periods on trade_date = periods.period_date
{%- endmacro %}
