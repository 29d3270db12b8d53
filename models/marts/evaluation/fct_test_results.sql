-- Every result of both tests. The market's own wins over ours unless `use_reported` is false.
{%- set key = 'baa, interval_start, run, test, direction' %}
{%- set calendar = 'trade_date, hour_ending, interval_number' %}
{%- set shared = key ~ ', ' ~ calendar ~ ', requirement_mw, capability_mw' %}
with computed as not materialized (
    select
        {{ shared }},
        tolerance_mw,
        is_failed,
        null_reason
    from (
        select
            *,
            'capacity' as test,
            0 as tolerance_mw
        from {{ ref('fct_capacity_tests') }}
        union all by name
        select
            *,
            'flexibility' as test
        from {{ ref('fct_flexibility_tests') }}
    )
),

reported as (
    select
        {{ shared }},
        tolerance_mw,
        is_failed
    from {{ ref('int_reported_results') }}
    where coalesce({{ setting('use_reported', 'boolean') }}, true)
),

-- A reported row too blank to give a verdict yields to ours, if there is one.
winning as (
    select * from reported
    where is_failed is not null
),

undecided as (
    select * from reported
    where is_failed is null
),

results as (
    select
        *,
        'computed' as basis
    from computed
    anti join winning using ({{ key }})
    union all by name
    select
        *,
        'reported' as basis
    from winning
    union all by name
    select
        *,
        'reported' as basis,
        {{ missing_terms({
            'reported requirement': 'requirement_mw', 'reported capability': 'capability_mw'
        }) }} as null_reason
    from undecided
    anti join computed using ({{ key }})
),

invalid as (
    select distinct
        listed.baa,
        listed.interval_start,
        tests.test,
        sides.direction,
        true as is_listed
    from {{ ref('stg_invalid_failures') }} as listed
    inner join (values ('capacity'), ('flexibility')) as tests (test)
        on coalesce(listed.test, tests.test) = tests.test
    inner join (values ('up'), ('down')) as sides (direction)
        on coalesce(listed.direction, sides.direction) = sides.direction
)

select
    baa,
    interval_start,
    trade_date,
    hour_ending,
    interval_number,
    run,
    test,
    direction,
    requirement_mw,
    capability_mw,
    tolerance_mw,
    capability_mw - requirement_mw as margin_mw,
    {{ test_shortfall('is_failed', 'capability_mw - requirement_mw') }} as shortfall_mw,
    is_failed,
    coalesce(is_failed and is_listed, false) as is_invalid,
    basis,
    null_reason
from results
left join invalid using (baa, interval_start, test, direction)
