-- The terms of the final run's likely failures, and of the likely passes to set them against: those
-- of the same month and time of day. Each term is signed so that more means worse, and an unknown
-- one has its typical value. They add up to the margin with its sign turned.
{%- set key = 'baa, interval_start, test, direction' %}
{%- set slot = 'baa, test, direction, month_start, clock_hour, interval_number' %}
with results as (
    select
        {{ key }},
        trade_date,
        hour_ending,
        interval_number,
        date_trunc('month', trade_date)::date as month_start,
        if(hour_ending = 25, 2, hour_ending) as clock_hour,
        is_likely_failed,
        coalesce(is_failed, false) as is_certain,
        basis
    from {{ batch_of('fct_test_results') }}
    where run = 'T-40' and not is_invalid and is_likely_failed is not null
),

failures as (
    select {{ slot }} from results
    where is_likely_failed
),

compared as (
    select results.* from results
    semi join failures using ({{ slot }})
),

flexibility as (
    select
        baa,
        interval_start,
        'flexibility' as test,
        direction,
        estimated_margin_mw,
        0 - capability_mw as by_capability_mw,
        {{ direction_sign('direction') }} * load_change_mw as by_load_change_mw,
        uncertainty_mw as by_uncertainty_mw,
        0 - estimated_benefit_mw as by_benefit_mw,
        0 - estimated_credit_mw as by_credit_mw,
        -- The part of the benefit and the credit that the ties cut off.
        {{ greater('estimated_benefit_mw + estimated_credit_mw - transfer_capability_mw', 0) }}
            as by_transfer_capability_mw,
        -- Where conformance is unknown, the undersupply that counts is what is left of the margin.
        coalesce(
            {{ direction_sign('direction') }} * undersupply_mw,
            0 - estimated_margin_mw - by_capability_mw - by_load_change_mw - by_uncertainty_mw
            - by_benefit_mw - by_credit_mw - by_transfer_capability_mw
        ) as by_undersupply_mw,
        diversity_benefit_mw + credit_mw + undersupply_mw is null as has_typical_value,
        caveat_flags
    from {{ batch_of('fct_flexibility_tests') }}
    where run = 'T-40'
),

capacity as (
    select
        baa,
        interval_start,
        'capacity' as test,
        direction,
        estimated_margin_mw,
        0 - capability_mw as by_capability_mw,
        {{ direction_sign('direction') }} * load_mw as by_load_mw,
        {{ direction_sign('direction') }} * (0 - generation_mw) as by_generation_mw,
        {{ direction_sign('direction') }} * (export_mw - import_mw) as by_net_imports_mw,
        coalesce(
            intertie_adder_mw + uncertainty_mw - diversity_benefit_mw,
            0 - estimated_margin_mw - by_capability_mw - by_load_mw - by_generation_mw
            - by_net_imports_mw
        ) as by_adders_mw,
        diversity_benefit_mw is null as has_typical_value,
        caveat_flags
    from {{ batch_of('fct_capacity_tests') }}
    where run = 'T-40'
),

terms as (
    select * from flexibility
    union all by name
    select * from capacity
)

select  -- noqa: AM04
    compared.*,
    terms.* exclude ({{ key }}, has_typical_value, caveat_flags),
    {{ flags_where({'typical values': 'terms.has_typical_value'}, ['terms.caveat_flags']) }}
        as caveat_flags
from compared
inner join terms using ({{ key }})
where terms.estimated_margin_mw is not null
