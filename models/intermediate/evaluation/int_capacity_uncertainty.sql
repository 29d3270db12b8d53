-- The final capacity test with and without uncertainty less its diversity benefit, on any date.
-- A reported requirement holds that term only if the market added it that day, which is not known
-- once a setting has changed the rule: ours is used then. An unknown benefit gives ranges.
with results as (
    select
        results.*,
        rules.capacity_adds_uncertainty as is_in_force,
        results.basis = 'reported' and (
            rules.rules_date != rules.trade_date
            or {{ setting('capacity_adds_uncertainty', 'boolean') }} is not null
        ) as is_under_other_rules
    from {{ batch_of('fct_test_results') }} as results
    inner join {{ ref('dim_trade_dates') }} as rules using (trade_date)
    where results.run = 'T-40' and results.test = 'capacity'
),

ours as (
    select * from {{ batch_of('fct_capacity_tests') }}
    where run = 'T-40'
),

uncertainty as (
    select * from {{ batch_of('fct_uncertainty') }}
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
        results.basis = 'reported' and not is_under_other_rules as is_reported,
        {%- for name in [
            'is_failed', 'requirement_low_mw', 'requirement_high_mw', 'capability_mw', 'caveat_flags'
        ] %}
            if(is_under_other_rules, ours.{{ name }}, results.{{ name }}) as {{ name }},
        {%- endfor %}
        uncertainty.caveat_flags as uncertainty_flags,
        uncertainty.uncertainty_mw - uncertainty.diversity_benefit_mw as net_mw,
        coalesce(net_mw, 0) as net_low_mw,
        coalesce(net_mw, uncertainty.uncertainty_mw) as net_high_mw
    from results
    left join ours using (baa, interval_start, direction)
    inner join uncertainty using (baa, interval_start, direction)
),

requirements as (
    select
        *,
        requirement_high_mw - if(is_in_force, net_high_mw, 0) as without_low_mw,
        requirement_low_mw - if(is_in_force, net_low_mw, 0) as without_high_mw,
        requirement_low_mw + if(is_in_force, 0, net_low_mw) as with_low_mw,
        requirement_high_mw + if(is_in_force, 0, net_high_mw) as with_high_mw,
        {{ bounded(
            fails_capacity('without_low_mw', 'capability_mw'),
            fails_capacity('without_high_mw', 'capability_mw')
        ) }} as fails_without,
        {{ bounded(
            fails_capacity('with_low_mw', 'capability_mw'),
            fails_capacity('with_high_mw', 'capability_mw')
        ) }} as fails_with
    from terms
    where requirement_high_mw + capability_mw + net_high_mw is not null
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
    {{ exact('without_low_mw', 'without_high_mw') }} as requirement_without_mw,
    {{ exact('with_low_mw', 'with_high_mw') }} as requirement_with_mw,
    not is_invalid
    and if(is_in_force, is_failed and not fails_without, not is_failed and fails_with)
        as is_caused_by_uncertainty,
    is_reported,
    {{ flags_where({}, ['caveat_flags', 'uncertainty_flags']) }} as caveat_flags
from requirements
