-- Every result of both tests. The market's own wins over ours unless `use_reported` is false.
-- So does its flexibility requirement, but the verdict on that is ours.
{{ config(materialized='table_by_month') }}
{%- set key = 'baa, interval_start, run, test, direction' %}
{%- set calendar = 'trade_date, hour_ending, interval_number' %}
{%- set shared = key ~ ', ' ~ calendar ~ ', capability_mw, tolerance_mw, is_failed, caveat_flags' %}
with computed as not materialized (
    select
        {{ shared }},
        requirement_low_mw,
        requirement_high_mw,
        shortfall_low_mw,
        shortfall_high_mw,
        null_reason
    from (
        select
            *,
            'capacity' as test,
            0 as tolerance_mw
        from {{ batch_of('fct_capacity_tests') }}
        union all by name
        select
            *,
            'flexibility' as test
        from {{ batch_of('fct_flexibility_tests') }}
    )
),

verdicts as (
    select
        {{ shared }},
        requirement_mw,
        'reported' as basis
    from {{ ref('int_reported_results') }}
),

given as (
    select {{ key }} from verdicts
    where is_failed is not null
),

-- The market's verdict comes before its requirement alone.
requirements as (
    select
        {{ shared }},
        requirement_mw,
        'computed' as basis
    from {{ ref('int_reported_requirements') }}
    anti join given using ({{ key }})
    where requirement_mw is not null
),

supplied as (
    select * from verdicts
    anti join requirements using ({{ key }})
    union all
    select * from requirements
),

reported as (
    select
        * exclude (requirement_mw),
        true as is_requirement_reported,
        requirement_mw as requirement_low_mw,
        requirement_mw as requirement_high_mw,
        {{ test_shortfall('is_failed', 'capability_mw - requirement_mw') }} as shortfall_low_mw,
        shortfall_low_mw as shortfall_high_mw,
        case
            when is_failed is null
                then {{ missing_terms({
                    'reported requirement': 'requirement_mw',
                    'reported capability': "if(basis = 'reported', capability_mw, 0)",
                    'ramp capability': "if(basis = 'reported', 0, capability_mw)",
                }) }}
        end as null_reason
    from supplied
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
        'computed' as basis,
        false as is_requirement_reported
    from computed
    anti join winning using ({{ key }})
    union all by name
    select * from winning
    union all by name
    select * from undecided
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
    {{ exact('requirement_low_mw', 'requirement_high_mw') }} as requirement_mw,
    capability_mw,
    tolerance_mw,
    capability_mw - requirement_mw as margin_mw,
    {{ exact('shortfall_low_mw', 'shortfall_high_mw') }} as shortfall_mw,
    is_failed,
    coalesce(is_failed and is_listed, false) as is_invalid,
    basis,
    null_reason,
    requirement_low_mw,
    requirement_high_mw,
    shortfall_low_mw,
    shortfall_high_mw,
    is_requirement_reported,
    {{ caveat_columns() }}
from results
left join invalid using (baa, interval_start, test, direction)
