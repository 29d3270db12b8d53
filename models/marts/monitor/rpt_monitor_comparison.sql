-- Our monthly failures beside the monitor's. A month agrees if every figure printed for it does.
with verdicts as (
    select
        baa,
        period_start,
        test,
        direction,
        bool_and(agrees) filter (where measure <> 'avg_shortfall_mw') as frequency_agrees,
        bool_and(agrees) filter (where measure = 'avg_shortfall_mw') as shortfall_agrees,
        case when not bool_and(agrees) then false when count(agrees) = count(*) then true end
            as month_agrees,
        min(null_reason) as null_reason
    from {{ ref('rpt_monitor_figure_comparison') }}
    where subject = 'failures' and period_type = 'month'
    group by all
)

select
    baa,
    period_start,
    test,
    direction,
    ours.failed_intervals,
    monitor.failed_intervals as monitor_failed_intervals,
    ours.failed_pct,
    monitor.failed_pct as monitor_failed_pct,
    ours.avg_shortfall_mw,
    monitor.avg_shortfall_mw as monitor_avg_shortfall_mw,
    ours.is_complete,
    verdicts.frequency_agrees,
    verdicts.shortfall_agrees,
    verdicts.month_agrees as agrees,
    if(verdicts.month_agrees is null, verdicts.null_reason, null) as null_reason,
    {{ caveat_columns('ours.caveat_flags') }},
    monitor.source
from verdicts
inner join {{ ref('rpt_monitor_failures') }} as monitor using (baa, period_start, test, direction)
inner join {{ ref('rpt_failures') }} as ours using (baa, period_start, test, direction)
where ours.period_type = 'month'
