{# Each variant of the study, with its settings and its trade dates. #}
{% macro studied_days() -%}
(
    select variant, settings, trade_date from {{ ref('study_fits') }}
    union
    select variant, settings, trade_date from {{ ref('study_calibrated') }}
)
{%- endmacro %}

{# Joins a study's row to its month and to the whole study, as `periods`, with their lengths. #}
{% macro join_backtest_periods() -%}
inner join (
    select
        period_date, period_type, period_start,
        sum(4 * day_hours) over (partition by period_type, period_start) as period_intervals
    from (
        select
            trade_date as period_date, day_hours,
            'month' as period_type, date_trunc('month', trade_date)::date as period_start
        from {{ ref('int_sample_calendar') }}
        union all
        select trade_date, day_hours, 'study', first_date
        from {{ ref('int_sample_calendar') }}
        inner join (
            select min(trade_date) as first_date, max(trade_date) as last_date from {{ weim_rse.studied_days() }}
        ) on trade_date between first_date and last_date
    )
) as periods on trade_date = periods.period_date
{%- endmacro %}
