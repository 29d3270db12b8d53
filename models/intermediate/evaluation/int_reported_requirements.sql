-- The market's flexibility requirement against the area's own ramp capability. Where no uncertainty
-- is known, the tolerance is the least that the requirement's terms allow.
with terms as (
    select
        reported.*,
        if(reported.direction = 'up', own.ramp_up_mw, own.ramp_down_mw) as capability_mw,
        uncertainty.uncertainty_mw is null as is_tolerance_assumed,
        {{ flexibility_tolerance(
            'greatest(uncertainty.uncertainty_mw, reported.net_uncertainty_mw, 0)'
        ) }} as tolerance_mw,
        {{ flexibility_tolerance('rules.greatest_uncertainty_mw') }} as widest_tolerance_mw,
        if(reported.direction = 'up', own.ramp_up_flags, own.ramp_down_flags) as ramp_flags,
        own.pool_flags
    from {{ batch_of('stg_reported_requirements') }} as reported
    left join {{ batch_of('int_test_inputs') }} as own using (baa, interval_start, run)
    left join {{ batch_of('fct_uncertainty') }} as uncertainty
        using (baa, interval_start, run, direction)
    inner join {{ ref('dim_trade_dates') }} as rules on reported.trade_date = rules.trade_date
    {{ join_areas_in_market('reported') }}
)

select
    baa,
    interval_start,
    trade_date,
    hour_ending,
    interval_number,
    run,
    'flexibility' as test,
    direction,
    requirement_mw,
    net_uncertainty_mw,
    if(direction = 'up', net_import_capability_mw, net_export_capability_mw)
        as transfer_capability_mw,
    credit_mw,
    capability_mw,
    tolerance_mw,
    {{ fails_flexibility('requirement_mw', 'capability_mw', 'tolerance_mw') }} as is_failed,
    {{ flags_where({}, ['ramp_flags', 'pool_flags', tolerance_flags()]) }} as caveat_flags
from terms
