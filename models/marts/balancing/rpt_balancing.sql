-- Under- and over-scheduled hours by the penalty that followed. A failed hour counts on the side
-- on which it failed. An own-forecast hour has no test, and counts on the side of its penalty.
with hours as (
    select
        tests.*,
        sides.side,
        coalesce(tests.failure_side = sides.side, false) as failed_here,
        tests.uses_own_forecast and tests.penalty_side = sides.side as own_here
    from {{ ref('fct_balancing_tests') }} as tests
    cross join (values ('under'), ('over')) as sides (side)
    where tests.is_failed is not null or tests.penalty_tier is not null
)

select
    hours.baa,
    periods.period_type,
    periods.period_start,
    hours.side,
    count(is_failed) as evaluated_hours,
    count(*) filter (where failed_here) as failed_hours,
    {{ percent('failed_hours', 'evaluated_hours') }} as failed_pct,
    count(*) filter (where failed_here and penalty_tier = 0) as no_penalty_hours,
    count(*) filter (where failed_here and penalty_tier = 1) as tier_1_hours,
    count(*) filter (where failed_here and penalty_tier = 2) as tier_2_hours,
    count(*) filter (where failed_here and penalty_tier is null) as unmetered_hours,
    count(*) filter (where uses_own_forecast) as own_forecast_hours,
    count(*) filter (where own_here and penalty_tier = 1) as own_forecast_tier_1_hours,
    count(*) filter (where own_here and penalty_tier = 2) as own_forecast_tier_2_hours,
    4 * count(*) = max(expected.intervals) as is_complete,
    {{ caveat_pct(flags='hours.caveat_flags') }} as caveat_pct,
    {{ caveat_columns(flags_of_all('hours.caveat_flags')) }}
from hours
{{ join_periods() }}
{{ join_expected('hours.baa') }}
group by hours.baa, periods.period_type, periods.period_start, hours.side
