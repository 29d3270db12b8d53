-- How well posted limits stand in for failures: against the final run's verdicts, the limits that
-- we compute, and the monitor's counts. A day that was not downloaded may have had any limits.
with limited as (
    select
        posted.baa,
        periods.period_type,
        periods.period_start,
        posted.direction,
        {%- for verdict in ['failed', 'invalid_failure', 'passed'] %}
            count(distinct if(verdict = '{{ verdict }}', fmm_interval_start, null))
                as limited_{{ verdict }},
        {%- endfor %}
        count(distinct if(verdict is null, fmm_interval_start, null)) as limited_unknown,
        {%- set fmm = "filter (where market = 'FMM')" %}
        count(limit_difference_mw) {{ fmm }} as compared_limits,
        count(if(verdict = 'failed' and limit_difference_mw is null, 1, null)) {{ fmm }}
            as uncompared_limits,
        {{ flags_of_all('posted.caveat_flags') }} as caveat_flags,
        avg(abs(limit_difference_mw)) {{ fmm }} as avg_limit_gap_mw,
        max(abs(limit_difference_mw)) {{ fmm }} as max_limit_gap_mw
    from {{ ref('fct_limited_intervals') }} as posted
    {{ join_periods('posted.trade_date') }}
    group by all
),

-- Only on a day that was downloaded whole is a failure known to have had no limit.
unlimited as (
    select
        failures.baa,
        periods.period_type,
        periods.period_start,
        failures.direction,
        count(*) as failures,
        count(*) filter (where opt_ins.baa is not null or computed.is_beyond_capacity) as excused
    from {{ ref('fct_rse_failures') }} as failures
    inner join {{ ref('fct_limited_days') }} as days using (baa, trade_date, direction)
    left join {{ ref('fct_transfer_limits') }} as computed using (baa, interval_start, direction)
    left join {{ ref('int_opt_in_days') }} as opt_ins
        on
            failures.baa = opt_ins.baa
            and failures.trade_date = opt_ins.trade_date
            and failures.direction = 'up'
    anti join {{ ref('fct_limited_intervals') }} as posted
        on
            failures.baa = posted.baa
            and failures.interval_start = posted.fmm_interval_start
            and failures.direction = posted.direction
    {{ join_periods('failures.trade_date') }}
    where days.is_complete
    group by all
),

tested as (
    select
        baa,
        period_type,
        period_start,
        direction,
        true as has_verdicts,
        2 * max(expected_intervals) - sum(evaluated_intervals) as unevaluated_tests,
        {{ percent('sum(caveat_intervals)', 'sum(evaluated_intervals)') }} as caveat_pct,
        {{ flags_of_all() }} as caveat_flags
    from {{ ref('rpt_failures') }}
    where evaluated_intervals > 0
    group by baa, period_type, period_start, direction
),

-- The monitor counts each test apart. They may have failed together always, or never.
monitor_months as (
    select
        baa,
        period_start as month_start,
        direction,
        max(expected_intervals) as expected_intervals,
        max(min_failed_intervals) as fewest,
        if(count(max_failed_intervals) = 2, sum(max_failed_intervals), null) as most
    from {{ ref('rpt_monitor_failures') }}
    group by all
),

monitor as (
    select
        months.baa,
        periods.period_type,
        periods.period_start,
        months.direction,
        sum(months.expected_intervals) as printed_intervals,
        sum(months.fewest)::bigint as fewest,
        if(count(months.most) = count(*), sum(months.most), null)::bigint as most
    from monitor_months as months
    {{ join_periods('months.month_start') }}
    group by months.baa, periods.period_type, periods.period_start, months.direction
),

compared as (
    select
        baa,
        period_type,
        period_start,
        direction,
        summary.limited_intervals,
        summary.is_complete
        and (tested.has_verdicts is null or coalesce(limited.limited_unknown, 0) = 0)
            as is_complete,
        -- Every interval of a day that was not downloaded whole may have been limited.
        coalesce(summary.limited_intervals, 0) as fewest_limited,
        fewest_limited + summary.expected_intervals - summary.downloaded_intervals as most_limited,
        {%- for name, count in {
            'limited_and_failed': 'limited.limited_failed',
            'limited_and_invalid': 'limited.limited_invalid_failure',
            'limited_but_passed': 'limited.limited_passed',
        }.items() %}
            if(tested.has_verdicts, coalesce({{ count }}, 0), null) as {{ name }}_intervals,
        {%- endfor %}
        {%- for name, count in {'failed_not_limited': 'failures', 'excused': 'excused'}.items() %}
            if(tested.has_verdicts and downloaded_days > 0, coalesce({{ count }}, 0), null)
                as {{ name }}_intervals,
        {%- endfor %}
        coalesce(limited.compared_limits, 0) as compared_limits,
        {%- for name in ['avg_limit_gap_mw', 'max_limit_gap_mw'] %}
            if(limited.uncompared_limits = 0, limited.{{ name }}, null) as {{ name }},
        {%- endfor %}
        coalesce(limited.limited_unknown, 0) as limited_without_verdict_intervals,
        tested.unevaluated_tests::bigint as unevaluated_tests,
        tested.caveat_pct,
        {{ caveat_columns(flags_where({}, ['tested.caveat_flags', 'limited.caveat_flags'])) }},
        monitor.fewest as monitor_min_intervals,
        if(monitor.printed_intervals >= summary.expected_intervals, monitor.most, null)
            as monitor_max_intervals
    from {{ ref('rpt_limited_intervals') }} as summary
    left join limited using (baa, period_type, period_start, direction)
    left join unlimited using (baa, period_type, period_start, direction)
    left join tested using (baa, period_type, period_start, direction)
    left join monitor using (baa, period_type, period_start, direction)
    where tested.has_verdicts or monitor.fewest is not null
)

select
    compared.* exclude (fewest_limited, most_limited),
    case
        when build.is_synthetic then null
        when most_limited < monitor_min_intervals then 'fewer'
        when fewest_limited > monitor_max_intervals then 'more'
        when fewest_limited >= monitor_min_intervals and most_limited <= monitor_max_intervals
            then 'within'
    end as against_monitor
from compared
cross join {{ ref('stg_build') }} as build
