-- Every result of both tests. The market's own wins over ours unless `use_reported` is false.
-- So does its flexibility requirement, but the verdict on that is ours. Where there is no verdict,
-- the estimated margin gives a likely one, and a posted limit is evidence of a failure.
{{ config(materialized='table_by_month') }}
{%- set interval = 'baa, interval_start, run, direction' %}
{%- set key = interval ~ ', test' %}
{%- set calendar = 'trade_date, hour_ending, interval_number' %}
{%- set shared = key ~ ', ' ~ calendar ~ ', capability_mw, tolerance_mw, is_failed, caveat_flags' %}
{%- set is_expected = "if(test = 'capacity', expects_capacity, expects_flexibility)" %}
with computed as not materialized (
    select
        {{ shared }},
        requirement_low_mw,
        requirement_high_mw,
        shortfall_low_mw,
        shortfall_high_mw,
        null_reason,
        estimated_margin_mw,
        true as is_computed,
        coalesce(is_failed, {{ exceeds('0 - estimated_margin_mw', 'tolerance_mw') }})
            as is_likely_failed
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
        shortfall_mw,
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
        null as shortfall_mw,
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
        * exclude (requirement_mw, shortfall_mw),
        requirement_mw as requirement_low_mw,
        requirement_mw as requirement_high_mw,
        {{ test_shortfall(
            'is_failed', 'coalesce(0 - shortfall_mw, capability_mw - requirement_mw)'
        ) }} as shortfall_low_mw,
        shortfall_low_mw as shortfall_high_mw,
        coalesce(capability_mw - requirement_mw, if(is_failed, 0 - nullif(shortfall_mw, 0), null))
            as margin_mw,
        case
            when is_failed is null
                then {{ missing_terms({
                    'reported requirement': 'requirement_mw',
                    'reported capability': "if(basis = 'reported', capability_mw, 0)",
                    'ramp capability': "if(basis = 'reported', 0, capability_mw)",
                }) }}
        end as null_reason
    from supplied
    where {{ uses_reported() }}
),

-- A reported row too blank to give a verdict yields to ours, if there is one.
results as (
    select
        {{ key }},
        reported.is_failed is null and computed.is_computed is not null as is_ours,
        {%- for name in [
            'trade_date', 'hour_ending', 'interval_number', 'capability_mw', 'tolerance_mw',
            'is_failed', 'caveat_flags', 'requirement_low_mw', 'requirement_high_mw',
            'shortfall_low_mw', 'shortfall_high_mw', 'null_reason'
        ] %}
            if(is_ours, computed.{{ name }}, reported.{{ name }}) as {{ name }},
        {%- endfor %}
        if(is_ours, 'computed', reported.basis) as basis,
        if(is_ours, null, reported.margin_mw) as reported_margin_mw,
        if(is_ours, computed.is_likely_failed, reported.is_failed) as is_likely_failed,
        -- A verdict without figures takes our margin, unless that points the other way.
        coalesce(reported_margin_mw, if(
            is_ours or computed.is_likely_failed = reported.is_failed,
            computed.estimated_margin_mw,
            null
        )) as estimated_margin_mw
    from computed
    full join reported using ({{ key }})
),

invalid as (
    select distinct
        listed.baa,
        listed.interval_start,
        tests.test,
        sides.direction,
        true as is_listed
    from {{ ref('stg_invalid_failures') }} as listed
    {{ join_tests_and_directions('listed') }}
),

expected as (
    select * from {{ batch_of('int_reported_days') }}
    where {{ uses_reported() }}
),

posted as (
    select * from {{ batch_of('stg_transfer_limits') }}
    where market = 'FMM'
),

limited as (
    select {{ interval }} from computed
    semi join posted using (baa, interval_start, direction)
    where run = 'T-40' and {{ is_undetermined() }}
),

limited_tests as (
    select * from (
        select * from computed
        semi join limited using ({{ interval }})
        union all by name
        select
            *,
            is_failed as is_likely_failed
        from reported
        semi join limited using ({{ interval }})
        where is_failed is not null
    )
    qualify row_number() over (partition by {{ key }} order by is_computed nulls first) = 1
),

-- A limit that no likely or invalid failure explains is laid to the closer undetermined test.
blamed as (
    select
        {{ interval }},
        first(test order by estimated_margin_mw, test) filter (where {{ is_undetermined() }})
            as test,
        true as is_blamed
    from limited_tests
    left join invalid using (baa, interval_start, test, direction)
    group by {{ interval }}
    having bool_or(is_likely_failed or (is_listed and is_failed is null)) is not true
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
    coalesce(capability_mw - requirement_mw, reported_margin_mw) as margin_mw,
    {{ exact('shortfall_low_mw', 'shortfall_high_mw') }} as shortfall_mw,
    is_failed,
    coalesce(is_failed and is_listed, false) as is_invalid,
    basis,
    null_reason,
    requirement_low_mw,
    requirement_high_mw,
    shortfall_low_mw,
    shortfall_high_mw,
    not is_ours as is_requirement_reported,
    -- An undetermined test that is listed as invalid is no failure, whichever way it went.
    coalesce(is_failed, is_blamed, if(
        is_listed and is_likely_failed, false, is_likely_failed
    )) as is_likely_failed,
    estimated_margin_mw,
    {{ caveat_columns(flags_where(
        {'reported value missing': 'is_ours and ' ~ is_expected}, ['caveat_flags']
    )) }}
from results
left join invalid using (baa, interval_start, test, direction)
left join expected using (baa, trade_date, run, direction)
left join blamed using ({{ key }})
