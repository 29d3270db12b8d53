-- Each period's final verdicts twice: those in use, and ours alone (`is_own`), which also stand
-- where the market's own won. A verdict that is an estimate is not counted as sure.
{{ config(materialized='table_by_month', meta={'dated_by': 'period_start'}) }}
{%- set key = 'baa, interval_start, test, direction' %}
{%- set shared = key ~ ', trade_date, is_failed, caveat_flags'
    ~ ', shortfall_low_mw, shortfall_high_mw' %}

with results as not materialized (
    select * from {{ batch_of('fct_test_results') }}
    where run = 'T-40'
),

computed as (
    {%- for name in ['capacity', 'flexibility'] %}
        {{ 'union all by name' if not loop.first }}
        select
            *,
            '{{ name }}' as test
        from {{ batch_of('fct_' ~ name ~ '_tests') }}
        where run = 'T-40'
    {%- endfor %}
),

reported as (
    select {{ key }} from results
    where basis = 'reported'
),

verdicts as (
    select
        {{ shared }},
        is_invalid,
        basis
    from results
    union all
    select
        {{ shared }},
        exists(
            select 1 from {{ ref('stg_invalid_failures') }} as listed
            where
                listed.baa = computed.baa
                and listed.interval_start = computed.interval_start
                and coalesce(listed.test, computed.test) = computed.test
                and coalesce(listed.direction, computed.direction) = computed.direction
        ) as is_invalid,
        'overridden' as basis
    from computed
    semi join reported using ({{ key }})
),

-- A day's passes are summed, and every other result keeps its row.
days as (
    select
        baa,
        trade_date,
        test,
        direction,
        basis,
        {{ estimate_flags() }} = 0 as is_sure,
        case when is_failed then not is_invalid else is_failed end as fails,
        {{ is_undetermined() }} as is_open,
        if(is_failed is false, null, interval_start) as own_start,
        shortfall_low_mw,
        shortfall_high_mw,
        count(*) as intervals
    from verdicts
    where is_failed is not null or shortfall_high_mw is not null
    group by all
)

select
    baa,
    periods.period_type,
    periods.period_start,
    test,
    direction,
    sides.is_own,
    {%- for name, condition in {
        'evaluated': 'fails is not null',
        'undetermined': 'is_open',
        'reported': "basis = 'reported'",
        'failed': 'fails',
        'sure_failed': 'fails and is_sure',
        'sure_passed': 'not fails and is_sure',
    }.items() %}
        sum(if({{ condition }}, intervals, 0))::bigint as {{ name }}_intervals,
    {%- endfor %}
    {{ aggregate_range('avg', 'avg_shortfall_mw', 'shortfall_mw', 'fails', 'is_open') }}
from days
{{ join_periods() }}
inner join (
    values ('reported', false), ('computed', false), ('computed', true), ('overridden', true)
) as sides (basis, is_own) using (basis)
group by baa, periods.period_type, periods.period_start, test, direction, sides.is_own
