-- The monitor's monthly failures. A dash is no failure. A printed shortfall proves a failure, also
-- beside a frequency that rounds to zero or was lost.
with printed as (
    {{ monitor_table('failures', 'baa, period_type, period_start, period_end, test, direction') }}
),

marks as (
    select
        baa,
        period_start,
        test,
        direction,
        bool_or(printed = '-') as has_dash,
        max(tolerance) filter (where measure = 'failed_pct') as tolerance_pct
    from {{ ref('rpt_monitor_figures') }}
    where subject = 'failures' and period_type = 'month'
    group by all
),

months as (
    select
        printed.*,
        case
            when printed.failed_intervals is not null then printed.failed_intervals > 0
            when printed.failed_pct > 0 or printed.avg_shortfall_mw is not null then true
            when marks.has_dash then false
        end as has_failed,
        marks.tolerance_pct,
        if(joined_on between period_start and period_end, joined_on, period_start) as first_date,
        {{ intervals_between('first_date', 'period_end') }} as expected_intervals
    from printed
    inner join marks using (baa, period_start, test, direction)
    left join {{ ref('balancing_areas') }} using (baa)
    where printed.period_type = 'month'
),

figures as (
    select
        * replace (
            if(not has_failed, 0, failed_intervals) as failed_intervals,
            if(not has_failed, 0, failed_pct) as failed_pct
        )
    from months
)

select
    baa,
    period_start,
    test,
    direction,
    has_failed,
    failed_intervals,
    failed_pct,
    avg_shortfall_mw,
    expected_intervals,
    coalesce(failed_intervals, greatest(
        ceil(round((failed_pct - tolerance_pct) * expected_intervals / 100, 6)),
        if(has_failed, 1, 0)
    ))::bigint as min_failed_intervals,
    coalesce(
        failed_intervals, floor(round((failed_pct + tolerance_pct) * expected_intervals / 100, 6))
    )::bigint as max_failed_intervals,
    case
        when min_failed_intervals = max_failed_intervals
            then {{ percent('min_failed_intervals', 'expected_intervals') }}
        when has_failed then failed_pct
    end as implied_failed_pct,
    source
from figures
