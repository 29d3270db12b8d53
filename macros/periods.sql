{# Joins a row to its month and its quarter, as `periods.period_type` and `periods.period_start`.
   Sum large tables by day or month first: this doubles the rows. #}
{% macro join_periods(trade_date='trade_date') -%}
inner join (
    select trade_date as period_date, period_type, period_start from {{ ref('int_periods') }}
) as periods on {{ trade_date }} = periods.period_date
{%- endmacro %}

{# Adds `expected.intervals`: the 15-minute intervals of the period since the area joined. #}
{% macro join_expected(baa, periods='periods') -%}
left join (
    select baa as own_baa, period_type as own_type, period_start as own_start, expected_intervals as intervals
    from {{ ref('int_expected_intervals') }}
) as expected
    on {{ baa }} = expected.own_baa and {{ periods }}.period_type = expected.own_type
    and {{ periods }}.period_start = expected.own_start
{%- endmacro %}

{# An aggregate: the share of the verdicts that carry a caveat. A row stands for `weight` of them. #}
{% macro caveat_pct(is_verdict='true', flags='caveat_flags', weight=1) -%}
{{ weim_rse.percent(
    'sum(if((' ~ is_verdict ~ ') and ' ~ flags ~ ' != 0, ' ~ weight ~ ', 0))',
    'sum(if(' ~ is_verdict ~ ', ' ~ weight ~ ', 0))'
) }}
{%- endmacro %}

{# An aggregate over one test's results of a day: the market's failures are there, and no pass. #}
{% macro is_list_of_failures() -%}
coalesce(bool_or(is_failed and basis = 'reported') and bool_and(is_failed), false)
{%- endmacro %}
