-- Each day's outcome of the final run, in which an interval that fails both tests counts once,
-- beside the limits that the market posted. Either side is null on a day without it.
with outcomes as (
    select
        baa,
        trade_date,
        direction,
        count(is_failed) as evaluated_intervals,
        count(*) filter (where is_failed) as failed_intervals,
        count(*) filter (where is_undetermined) as undetermined_intervals,
        count(is_failed) filter (where is_reported) as reported_intervals,
        count(*) filter (where is_likely_failed) as likely_failed_intervals,
        {{ aggregate_range(
            'max', 'max_shortfall_mw', 'shortfall_mw', 'is_failed', 'is_undetermined'
        ) }},
        {{ caveat_pct('is_failed is not null') }} as caveat_pct,
        {{ flags_of_all() }} as caveat_flags
    from {{ ref('int_interval_outcomes') }}
    where run = 'T-40'
    group by baa, trade_date, direction
    having evaluated_intervals + undetermined_intervals > 0
),

posted as (
    select * from {{ ref('fct_limited_days') }}
    where status not in ('not_downloaded', 'not_known')
),

day_lengths as (
    select
        trade_date,
        count(*) // 3 as intervals
    from {{ ref('dim_intervals') }}
    group by trade_date
)

select
    baa,
    areas.name as area_name,
    trade_date,
    direction,
    day_lengths.intervals as expected_intervals,
    coalesce(outcomes.evaluated_intervals, 0) as evaluated_intervals,
    if(outcomes.evaluated_intervals > 0, outcomes.failed_intervals, null) as failed_intervals,
    outcomes.undetermined_intervals,
    outcomes.reported_intervals,
    {{ range_columns('outcomes', 'max_shortfall_mw') }},
    {{ percent('coalesce(outcomes.evaluated_intervals, 0)', 'day_lengths.intervals') }}
        as completeness_pct,
    completeness_pct = 100 as is_complete,
    {{ caveat_columns('outcomes.caveat_flags') }},
    posted.limited_intervals,
    coalesce(posted.is_complete, false) as are_limits_complete,
    build.is_synthetic,
    day_lengths.intervals - coalesce(outcomes.evaluated_intervals - outcomes.failed_intervals, 0)
        as failed_high_intervals,
    outcomes.likely_failed_intervals,
    outcomes.caveat_pct
from outcomes
full join posted using (baa, trade_date, direction)
inner join day_lengths using (trade_date)
inner join {{ ref('dim_balancing_areas') }} as areas using (baa)
cross join {{ ref('stg_build') }} as build
