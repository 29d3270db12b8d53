-- How often and how far each area failed each test in the final run, against a year before. An
-- interval with no result counts nowhere, and an invalid failure counts as evaluated only.
with days as (
    select
        baa,
        trade_date,
        test,
        direction,
        count(is_failed) as evaluated,
        count(*) - count(is_failed) as unevaluated,
        count(*) filter (where is_invalid) as invalid,
        count(*) filter (where is_failed and not is_invalid) as failed,
        count(if(is_failed and not is_invalid, shortfall_mw, null)) as sized,
        sum(if(is_failed and not is_invalid, shortfall_mw, null)) as shortfall_mw,
        max(if(is_failed and not is_invalid, shortfall_mw, null)) as max_shortfall_mw
    from {{ ref('fct_test_results') }}
    where run = 'T-40'
    group by all
),

totals as (
    select
        days.baa,
        periods.period_type,
        periods.period_start,
        days.test,
        days.direction,
        sum(days.evaluated)::bigint as evaluated_intervals,
        sum(days.unevaluated)::bigint as unevaluated_intervals,
        sum(days.invalid)::bigint as invalid_intervals,
        sum(days.failed)::bigint as failed_intervals,
        {{ percent('sum(days.failed)', 'sum(days.evaluated)') }} as failed_pct,
        sum(days.shortfall_mw) / nullif(sum(days.sized), 0) as avg_shortfall_mw,
        max(days.max_shortfall_mw) as max_shortfall_mw
    from days
    {{ join_periods() }}
    group by all
    having sum(days.evaluated) > 0
)

select
    totals.baa,
    totals.period_type,
    totals.period_start,
    totals.test,
    totals.direction,
    totals.evaluated_intervals,
    totals.failed_intervals,
    totals.failed_pct,
    totals.avg_shortfall_mw,
    totals.max_shortfall_mw,
    totals.invalid_intervals,
    totals.unevaluated_intervals,
    earlier.evaluated_intervals as year_before_evaluated_intervals,
    earlier.failed_pct as year_before_failed_pct,
    totals.failed_pct - earlier.failed_pct as year_change_pct
from totals
left join totals as earlier
    on
        totals.baa = earlier.baa
        and totals.period_type = earlier.period_type
        and totals.period_start = earlier.period_start + interval 1 year
        and totals.test = earlier.test
        and totals.direction = earlier.direction
