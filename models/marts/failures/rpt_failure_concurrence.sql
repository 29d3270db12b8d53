-- Each area's failed intervals by which tests failed. Where only one test was evaluated, the
-- overlap is not known, and the interval is counted apart.
with evaluated as (
    select
        baa,
        period_type,
        period_start,
        direction,
        count(*) filter (where is_complete) = 2 as is_complete,
        {{ percent('sum(caveat_intervals)', 'sum(evaluated_intervals)') }} as caveat_pct,
        {{ flags_of_all() }} as caveat_flags
    from {{ ref('rpt_failures') }}
    group by baa, period_type, period_start, direction
),

failures as (
    select
        failures.*,
        periods.period_type,
        periods.period_start
    from {{ ref('fct_rse_failures') }} as failures
    {{ join_periods() }}
)

select
    baa,
    period_type,
    period_start,
    direction,
    count(interval_start) as failed_intervals,
    count(*) filter (where not failed_flexibility) as capacity_only_intervals,
    count(*) filter (where not failed_capacity) as flexibility_only_intervals,
    count(*) filter (where failed_capacity and failed_flexibility) as both_intervals,
    count(interval_start) filter (where failed_capacity is null or failed_flexibility is null)
        as one_evaluated_intervals,
    {{ percent('capacity_only_intervals', 'failed_intervals') }} as capacity_only_pct,
    {{ percent('flexibility_only_intervals', 'failed_intervals') }} as flexibility_only_pct,
    {{ percent('both_intervals', 'failed_intervals') }} as both_pct,
    {{ percent('one_evaluated_intervals', 'failed_intervals') }} as one_evaluated_pct,
    count(*) filter (where failures.basis = 'reported') as reported_intervals,
    evaluated.is_complete,
    {{ caveat_columns('evaluated.caveat_flags') }},
    evaluated.caveat_pct
from evaluated
left join failures using (baa, period_type, period_start, direction)
group by
    baa, period_type, period_start, direction, evaluated.is_complete, evaluated.caveat_flags,
    evaluated.caveat_pct
