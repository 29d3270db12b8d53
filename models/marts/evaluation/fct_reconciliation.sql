-- The market's result less ours, where both exist. A term explains the difference in requirement
-- if changing that term alone closes it. Several may do so, and then all are named.
{{ config(materialized='table_by_month') }}
{%- set slack = 'coalesce(' ~ setting('reconciliation_tolerance_mw', 'double') ~ ', 0.01)' %}
{%- set candidates = [
    'uncertainty', 'diversity_benefit', 'intertie_adder', 'both_adders', 'credit',
    'transfer_capability', 'undersupply'
] %}
with reported as (
    select
        baa,
        interval_start,
        run,
        test,
        direction,
        requirement_mw as reported_requirement_mw,
        capability_mw as reported_capability_mw,
        is_failed as reported_is_failed,
        uncertainty_mw as reported_uncertainty_mw,
        diversity_benefit_mw as reported_benefit_mw
    from {{ ref('int_reported_results') }}
    where is_failed is not null
),

-- Each `by_` column is how far our requirement moves when that term takes the market's value, or,
-- where the market gives none, is left out.
compared as (
    select
        *,
        case
            when uncertainty_mw > 0
                then coalesce(nullif(
                    reported_uncertainty_mw - coalesce(reported_benefit_mw, diversity_benefit_mw),
                    uncertainty_mw - diversity_benefit_mw
                ), 0) - uncertainty_mw + diversity_benefit_mw
            else reported_uncertainty_mw - reported_benefit_mw
        end as by_uncertainty_mw,
        diversity_benefit_mw as by_diversity_benefit_mw,
        -intertie_adder_mw as by_intertie_adder_mw,
        diversity_benefit_mw - nullif(uncertainty_mw, 0) - nullif(intertie_adder_mw, 0)
            as by_both_adders_mw
    from {{ batch_of('fct_capacity_tests') }}
    inner join reported using (baa, interval_start, run, direction)
    where test = 'capacity'
    union all by name
    select
        *,
        reported_uncertainty_mw - uncertainty_mw + discount_mw - {{ flexibility_discount(
            'transfer_capability_mw',
            'coalesce(reported_benefit_mw, diversity_benefit_mw)',
            'credit_mw'
        ) }} as by_uncertainty_mw,
        discount_mw - {{ flexibility_discount('transfer_capability_mw', 0, 'credit_mw') }}
            as by_diversity_benefit_mw,
        discount_mw
        - {{ flexibility_discount('transfer_capability_mw', 'diversity_benefit_mw', 0) }}
            as by_credit_mw,
        discount_mw - diversity_benefit_mw - credit_mw as by_transfer_capability_mw,
        -{{ direction_sign('direction') }} * undersupply_mw as by_undersupply_mw
    from {{ batch_of('fct_flexibility_tests') }}
    inner join reported using (baa, interval_start, run, direction)
    where test = 'flexibility'
),

differences as (
    select
        *,
        reported_requirement_mw - requirement_mw as requirement_difference_mw,
        reported_capability_mw - capability_mw as capability_difference_mw,
        {{ exceeds('reported_requirement_mw - requirement_high_mw', slack) }}
        or {{ exceeds('requirement_low_mw - reported_requirement_mw', slack) }}
            as requirement_differs,
        {{ exceeds('abs(capability_difference_mw)', slack) }} as capability_differs
    from compared
    where is_failed is not null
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
    reported_requirement_mw,
    requirement_mw as computed_requirement_mw,
    requirement_difference_mw,
    reported_capability_mw,
    capability_mw as computed_capability_mw,
    capability_difference_mw,
    reported_is_failed,
    is_failed as computed_is_failed,
    nullif(concat_ws(
        ' and ',
        if(requirement_differs, coalesce(nullif(concat_ws(
            {%- for term in candidates %}
                {{ "' or '," if loop.first }}
                if(
                    not {{ exceeds('abs(requirement_difference_mw - by_' ~ term ~ '_mw)', slack) }},
                    '{{ term }}',
                    null
                ){{ ',' if not loop.last }}
            {%- endfor %}
        ), ''), 'unknown'), null),
        if(requirement_mw is null and not requirement_differs, 'within_range', null),
        if(capability_differs, 'capability', null),
        if(
            reported_is_failed != is_failed
            and (requirement_differs or capability_differs) is not true,
            'verdict',
            null
        )
    ), '') as explained_by,
    requirement_low_mw as computed_requirement_low_mw,
    requirement_high_mw as computed_requirement_high_mw,
    {{ caveat_columns() }}
from differences
