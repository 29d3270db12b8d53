-- The final capacity test with and without uncertainty less its diversity benefit, on any date.
-- A reported requirement holds that term only if the market added it that day, which is not known
-- once a setting has changed the rule: ours is used then.
with results as (
    select
        results.*,
        rules.capacity_adds_uncertainty as is_in_force,
        results.basis = 'reported' and (
            rules.rules_date != rules.trade_date
            or {{ setting('capacity_adds_uncertainty', 'boolean') }} is not null
        ) as is_under_other_rules
    from {{ build_year_of('fct_test_results') }} as results
    inner join {{ ref('dim_trade_dates') }} as rules using (trade_date)
    where results.run = 'T-40' and results.test = 'capacity'
),

ours as (
    select * from {{ build_year_of('fct_capacity_tests') }}
    where run = 'T-40'
),

uncertainty as (
    select * from {{ build_year_of('fct_uncertainty') }}
    where run = 'T-40'
),

terms as (
    select
        results.baa,
        results.interval_start,
        results.trade_date,
        results.hour_ending,
        results.interval_number,
        results.direction,
        results.is_in_force,
        results.is_invalid,
        if(is_under_other_rules, ours.is_failed, results.is_failed) as is_failed,
        if(is_under_other_rules, ours.requirement_mw, results.requirement_mw) as requirement_mw,
        if(is_under_other_rules, ours.capability_mw, results.capability_mw) as capability_mw,
        uncertainty.uncertainty_mw - uncertainty.diversity_benefit_mw as net_uncertainty_mw
    from results
    left join ours using (baa, interval_start, direction)
    inner join uncertainty using (baa, interval_start, direction)
),

requirements as (
    select
        *,
        requirement_mw - if(is_in_force, net_uncertainty_mw, 0) as requirement_without_mw,
        requirement_mw + if(is_in_force, 0, net_uncertainty_mw) as requirement_with_mw
    from terms
    where requirement_mw + capability_mw + net_uncertainty_mw is not null
)

select
    baa,
    interval_start,
    trade_date,
    hour_ending,
    interval_number,
    direction,
    is_in_force,
    capability_mw,
    requirement_without_mw,
    requirement_with_mw,
    not is_invalid and if(
        is_in_force,
        is_failed and not {{ fails_capacity('requirement_without_mw', 'capability_mw') }},
        not is_failed and {{ fails_capacity('requirement_with_mw', 'capability_mw') }}
    ) as is_caused_by_uncertainty
from requirements
