-- Our monthly failures beside the monitor's. A month agrees if every figure printed for it does.
with verdicts as (
    select
        baa,
        period_start,
        test,
        direction,
        bool_and(agrees) filter (where measure <> 'avg_shortfall_mw') as frequency_agrees,
        bool_and(agrees) filter (where measure = 'avg_shortfall_mw') as shortfall_agrees,
        {%- for name in ['agrees', 'computed_agrees'] %}
            {{ bounded(
                'count(*) = count_if(' ~ name ~ ')', 'bool_and(' ~ name ~ ') is not false'
            ) }} as month_{{ name }},
        {%- endfor %}
        min(basis) as basis,
        bool_or(has_failure) as has_failure,
        min(null_reason) as null_reason
    from {{ ref('rpt_monitor_figure_comparison') }}
    where subject = 'failures' and period_type = 'month'
    group by baa, period_start, test, direction
),

own as (
    select * from {{ ref('int_monitor_verdicts') }}
    where is_own and period_type = 'month'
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
    monitor.source,
    verdicts.basis,
    verdicts.month_computed_agrees as computed_agrees,
    verdicts.has_failure,
    ours.failed_intervals + ours.unevaluated_intervals as failed_high_intervals,
    if(own.evaluated_intervals > 0, own.failed_intervals, null) as computed_failed_intervals,
    ours.caveat_pct
from verdicts
inner join {{ ref('rpt_monitor_failures') }} as monitor using (baa, period_start, test, direction)
inner join {{ ref('rpt_failures') }} as ours using (baa, period_start, test, direction)
left join own using (baa, period_start, test, direction)
where ours.period_type = 'month'
