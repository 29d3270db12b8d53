-- How often each area's transfers were limited. The rate is of the days downloaded whole. Limits
-- seen on other days are counted, so the counts of an incomplete period are the least that it had.
with totals as (
    select
        days.baa,
        periods.period_type,
        periods.period_start,
        days.direction,
        sum(days.limited_intervals)::bigint as limited_intervals,
        sum(days.fmm_intervals)::bigint as fmm_intervals,
        sum(days.rtd_intervals)::bigint as rtd_intervals,
        count(*) filter (where days.status = 'limited') as limited_days,
        count(*) filter (where days.status = 'no_limit') as no_limit_days,
        count(*) filter (where days.is_complete) as downloaded_days,
        sum(if(days.is_complete, days.expected_intervals, 0))::bigint as downloaded_intervals,
        sum(if(days.is_complete, days.limited_intervals, 0)) as limited_on_downloaded_days
    from {{ ref('fct_limited_days') }} as days
    {{ join_periods('days.trade_date') }}
    where days.status not in ('not_downloaded', 'not_known')
    group by all
)

select
    baa,
    period_type,
    period_start,
    direction,
    limited_intervals,
    {{ percent('limited_on_downloaded_days', 'downloaded_intervals') }} as limited_pct,
    fmm_intervals,
    rtd_intervals,
    limited_days,
    no_limit_days,
    downloaded_days,
    round(expected_intervals / 96)::bigint as expected_days,
    downloaded_intervals,
    expected_intervals,
    downloaded_intervals >= expected_intervals and expected_intervals > 0 as is_complete
from totals
left join {{ ref('int_expected_intervals') }} using (baa, period_type, period_start)
