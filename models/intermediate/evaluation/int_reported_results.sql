-- The market's results, each with a verdict: its own, or else the test's rule on its figures.
-- Where no uncertainty is known, the flexibility tolerance is its megawatt minimum, and a failure
-- that a wider one would pass has a caveat.
with reported as (
    select
        results.*,
        if(
            results.test = 'capacity',
            0,
            {{ flexibility_tolerance('coalesce(theirs.uncertainty_mw, ours.uncertainty_mw, 0)') }}
        ) as tolerance_mw,
        results.is_failed is null and results.test = 'flexibility'
        and coalesce(theirs.uncertainty_mw, ours.uncertainty_mw) is null as is_tolerance_assumed,
        {{ flexibility_tolerance('rules.greatest_uncertainty_mw') }} as widest_tolerance_mw,
        theirs.uncertainty_mw,
        theirs.diversity_benefit_mw
    from {{ batch_of('stg_reported_results') }} as results
    left join {{ batch_of('stg_reported_uncertainty') }} as theirs
        using (baa, interval_start, run, direction)
    left join {{ batch_of('fct_uncertainty') }} as ours using (baa, interval_start, run, direction)
    inner join {{ ref('dim_trade_dates') }} as rules on results.trade_date = rules.trade_date
    {{ join_areas_in_market('results') }}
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
    uncertainty_mw,
    diversity_benefit_mw,
    coalesce(is_failed, if(
        test = 'capacity',
        {{ fails_capacity('requirement_mw', 'capability_mw') }},
        {{ fails_flexibility('requirement_mw', 'capability_mw', 'tolerance_mw') }}
    )) as is_failed,
    {{ tolerance_flags() }} as caveat_flags
from reported
