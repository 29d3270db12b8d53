-- Each printed figure beside ours. They agree if ours rounds to the printed digits, or if neither
-- exists because nothing happened. Synthetic data and incomplete periods are not judged.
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
        ours.value as our_value,
        ours.is_complete,
        ours.caveat_flags,
        case
            when build.is_synthetic then 'synthetic data'
            when ours.is_complete is not true then 'incomplete period'
            when ours.value is null and not ours.is_void then 'our figure is unknown'
        end as null_reason,
        case
            when printed.value is null then ours.is_void
            when ours.value is null then false
            -- In a month's table, ".0" is a failure too rare to show, and a dash is none.
            when ours.value = 0 and printed.measure = 'failed_pct' and months.has_failed then false
            else round(abs(ours.value - printed.value), 9) <= round(printed.tolerance, 9)
        end as is_alike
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
    if(null_reason is null, is_alike, null) as agrees,
    null_reason,
    {{ caveat_columns() }},
    concat_ws(', ', report, figure) as source
from paired
