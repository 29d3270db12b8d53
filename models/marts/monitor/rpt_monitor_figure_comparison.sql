-- Each printed figure beside ours. They differ if the print lies outside our lowest and highest,
-- and agree if both round to it, or if neither exists because nothing happened. Synthetic data and
-- estimates are not judged, nor is a mean of too few intervals.
{%- set figure_set = 'subject, baa, period_start, period_end, test, direction, method, market' %}
with printed as (
    select * exclude (note) from {{ ref('rpt_monitor_figures') }}
    union all by name
    select
        'opt_ins' as subject,
        baa,
        'other' as period_type,
        start_date as period_start,
        end_date as period_end,
        'opt_in_days' as measure,
        opt_in_days::varchar as printed,
        opt_in_days as value,
        0 as tolerance,
        source as report
    from {{ ref('rpt_monitor_opt_ins') }}
),

paired as (
    select
        printed.*,
        ours.* exclude ({{ figure_set }}, measure, value, has_failure),
        ours.value as our_value,
        ours.has_failure or coalesce(months.has_failed, printed.value > 0, false) as has_failure,
        round(printed.value - printed.tolerance, 9) as least_printed,
        round(printed.value + printed.tolerance, 9) as most_printed,
        -- In a month's table, ".0" is a failure too rare to show, and a dash is none.
        printed.measure = 'failed_pct' and months.has_failed is true as is_above_zero,
        case
            when ours.is_void then printed.value is null
            when printed.value is null then if(ours.low is not null, ours.is_void, null)
            when round(ours.high, 9) < least_printed or round(ours.low, 9) > most_printed then false
            when is_above_zero and ours.low = 0 then if(ours.high = 0, false, null)
            when ours.is_void is null then null
            when round(ours.low, 9) >= least_printed and round(ours.high, 9) <= most_printed
                then true
        end as is_alike,
        build.is_synthetic
    from printed
    inner join {{ ref('int_monitor_counterparts') }} as ours
        on
            {%- for key in ['test', 'direction', 'method', 'market'] %}
                printed.{{ key }} is not distinct from ours.{{ key }} and
            {%- endfor %}
            printed.subject = ours.subject
            and printed.baa = ours.baa
            and printed.period_start = ours.period_start
            and printed.period_end = ours.period_end
            and printed.measure = ours.measure
    left join {{ ref('rpt_monitor_failures') }} as months
        on
            printed.period_type = 'month'
            and printed.baa = months.baa
            and printed.period_start = months.period_start
            and printed.test = months.test
            and printed.direction = months.direction
    cross join {{ ref('stg_build') }} as build
),

-- If the monitor has failures that may lie in our gaps, a mean over ours is no evidence against it.
gaps as (
    select
        *,
        starts_with(measure, 'failed_') as is_count,
        bool_or(is_count and is_alike is null and least_printed > low) over figures
        or (is_void and not bool_or(is_count and is_alike is false) over figures)
            as may_lack_failures
    from paired
    window figures as (partition by {{ figure_set }}, is_own, basis)
),

judged as (
    select
        *,
        completeness_pct >= 100 as is_complete,
        case
            when is_synthetic then 'synthetic data'
            when kind = 'mean' and completeness_pct < {{ judged_from_pct() }}
                then 'incomplete period'
            when is_estimate and (kind != 'bounded' or is_alike is null) then 'estimate'
            when kind = 'mean' and not (is_alike or is_complete) and may_lack_failures
                then 'incomplete period'
            when is_alike is not null then null
            when not is_complete then 'incomplete period'
            when kind = 'bounded' then 'estimate'
            else 'our figure is unknown'
        end as null_reason,
        if(null_reason is null, is_alike, null) as agrees
    from gaps
)

select
    subject,
    baa,
    period_type,
    period_start,
    period_end,
    test,
    direction,
    method,
    market,
    measure,
    printed,
    value as monitor_value,
    our_value,
    our_value - value as difference,
    is_complete,
    agrees,
    null_reason,
    {{ caveat_columns() }},
    concat_ws(', ', report, figure) as source,
    low as our_low_value,
    high as our_high_value,
    basis,
    max(if(is_own, our_value, null)) over one_figure as computed_value,
    bool_or(if(is_own, agrees, null)) over one_figure as computed_agrees,
    if(subject = 'failures', bool_or(has_failure) over one_figure, null) as has_failure
from judged
window one_figure as (partition by {{ figure_set }}, measure)
qualify is_in_use
