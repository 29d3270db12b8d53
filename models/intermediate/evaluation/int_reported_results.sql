-- The market's results, each with a verdict: its own, or else that of its shortfall, or else the
-- test's rule on its figures. Where its list of failures is whole, an interval with no row passed.
-- Where no uncertainty is known, the flexibility tolerance is its megawatt minimum, and a failure
-- that a wider one would pass has a caveat.
with listed as (
    select
        baa,
        trade_date,
        run,
        direction,
        unnest(listed_tests) as test
    from {{ batch_of('int_reported_days') }}
),

covered as (
    select
        listed.*,
        calendar.interval_start,
        calendar.hour_ending,
        calendar.fmm_interval_number as interval_number
    from listed
    inner join {{ batch_of('dim_intervals') }} as calendar using (trade_date)
    where calendar.interval_start = calendar.fmm_interval_start
),

results as (
    select * from {{ batch_of('stg_reported_results') }}
    union all by name
    select
        *,
        false as is_failed
    from covered
    anti join {{ batch_of('stg_reported_results') }}
        using (baa, interval_start, run, test, direction)
),

reported as (
    select
        results.*,
        if(
            results.test = 'capacity',
            0,
            {{ flexibility_tolerance('coalesce(theirs.uncertainty_mw, ours.uncertainty_mw, 0)') }}
        ) as tolerance_mw,
        results.is_failed is null and results.shortfall_mw is null and results.test = 'flexibility'
        and coalesce(theirs.uncertainty_mw, ours.uncertainty_mw) is null as is_tolerance_assumed,
        {{ flexibility_tolerance('rules.greatest_uncertainty_mw') }} as widest_tolerance_mw,
        theirs.uncertainty_mw,
        theirs.diversity_benefit_mw
    from results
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
    shortfall_mw,
    tolerance_mw,
    uncertainty_mw,
    diversity_benefit_mw,
    coalesce(is_failed, {{ exceeds('shortfall_mw', 0) }}, if(
        test = 'capacity',
        {{ fails_capacity('requirement_mw', 'capability_mw') }},
        {{ fails_flexibility('requirement_mw', 'capability_mw', 'tolerance_mw') }}
    )) as is_failed,
    {{ tolerance_flags() }} as caveat_flags
from reported
