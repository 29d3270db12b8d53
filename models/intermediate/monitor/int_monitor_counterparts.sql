-- Our own summaries, a figure to a row, under the names that `rpt_monitor_figures` gives them.
-- A figure can have two rows: the one in use, and one that rests on our arithmetic alone. Of
-- several that could be in use, that with the highest `preference` is.
with verdicts as (
    select
        verdicts.*,
        summary.expected_intervals,
        summary.caveat_flags,
        if(
            verdicts.is_own,
            {{ percent('verdicts.failed_intervals', 'verdicts.evaluated_intervals') }},
            summary.failed_pct
        ) as failed_pct,
        summary.expected_intervals - verdicts.sure_passed_intervals as most_intervals,
        verdicts.sure_failed_intervals + verdicts.sure_passed_intervals as sure_intervals
    from {{ ref('int_monitor_verdicts') }} as verdicts
    inner join {{ ref('rpt_failures') }} as summary
        using (baa, period_type, period_start, test, direction)
),

failures as (
    select
        'failures' as subject,
        baa,
        period_start,
        {{ period_end() }} as period_end,
        test,
        direction,
        {{ basis_of('reported_intervals', 'evaluated_intervals') }} as basis,
        is_own,
        if(is_own, 0, 1) as preference,
        failed_intervals > 0 as has_failure,
        {{ percent('evaluated_intervals', 'expected_intervals') }} as completeness_pct,
        sure_failed_intervals < failed_intervals
        or {{ percent('sure_intervals', 'evaluated_intervals') }} < {{ judged_from_pct() }}
            as is_estimate,
        caveat_flags,
        {{ our_figures({
            'failed_intervals': {
                'value': 'failed_intervals',
                'low': 'sure_failed_intervals',
                'high': 'most_intervals',
                'kind': 'bounded',
            },
            'failed_pct': {
                'value': 'failed_pct',
                'low': percent('sure_failed_intervals', 'expected_intervals'),
                'high': percent('most_intervals', 'expected_intervals'),
                'kind': 'bounded',
            },
            'avg_shortfall_mw': {
                'value': 'avg_shortfall_mw',
                'low': 'avg_shortfall_low_mw',
                'high': 'avg_shortfall_high_mw',
                'is_void': bounded(
                    'failed_intervals + undetermined_intervals = 0', 'failed_intervals = 0'
                ),
            },
        }) }} as figures
    from verdicts
),

uncertainty_only as (
    select
        'uncertainty_only_failures' as subject,
        baa,
        period_start,
        {{ period_end() }} as period_end,
        'capacity' as test,
        direction,
        {{ basis_of('reported_intervals', 'evaluated_intervals') }} as basis,
        basis = 'computed' as is_own,
        {{ percent('evaluated_intervals', 'expected_intervals') }} as completeness_pct,
        {{ estimate_flags() }} != 0 as is_estimate,
        caveat_flags,
        {{ our_figures({'failed_intervals': {
            'value': 'failed_intervals',
            'high': 'failed_intervals + expected_intervals - evaluated_intervals',
            'kind': 'total',
        }}) }} as figures
    from {{ ref('rpt_uncertainty_only_failures') }}
    inner join {{ ref('int_expected_intervals') }} using (baa, period_type, period_start)
),

-- The monitor scores the final run, on each 5-minute error. Its mosaic is the value used in the
-- tests, so the market's own figure stands for it where that covers the period.
{%- set use_reported = 'coalesce(' ~ setting('use_reported', 'boolean') ~ ', true)' %}
coverage as (
    select * from {{ ref('rpt_uncertainty_coverage') }}
    where run = 'T-40' and breakdown = 'all' and (method != 'reported' or {{ use_reported }})
),

-- The market's own average needs no forecast errors.
market_means as (
    select
        baa,
        periods.period_type,
        periods.period_start,
        'reported' as method,
        count(*) as intervals,
        0 as caveat_flags,
        {{ our_figures({'avg': 'avg(reported_mw)'}) }} as figures,
        'avg_' || direction || '_mw' as own_measure
    from {{ ref('fct_uncertainty') }}
    {{ join_periods() }}
    where run = 'T-40' and reported_mw is not null and {{ use_reported }}
    group by baa, periods.period_type, periods.period_start, direction
),

scores as (
    select
        baa,
        period_type,
        period_start,
        method,
        up.intervals,
        up.caveat_flags,
        {{ our_figures({
            'avg_up_mw': 'up.avg_requirement_mw',
            'avg_down_mw': 'down.avg_requirement_mw',
            'coverage_pct': 'up.two_sided_coverage_pct',
            'up_distance_mw': 'up.covered_distance_mw',
            'down_distance_mw': 'down.covered_distance_mw',
            'up_exceedance_pct': 'up.exceedance_pct',
            'up_exceedance_mw': ['up.avg_exceedance_mw', 'up.exceedances'],
            'down_exceedance_pct': 'down.exceedance_pct',
            'down_exceedance_mw': ['down.avg_exceedance_mw', 'down.exceedances'],
        }) }} as figures
    from coverage as up
    inner join coverage as down using (baa, period_type, period_start, method)
    where up.direction = 'up' and down.direction = 'down'
),

all_scores as (
    select * from scores
    where method != 'reported' or not starts_with(measure, 'avg_')
    union all by name
    select * exclude (own_measure) replace (own_measure as measure) from market_means
),

uncertainty as (
    select
        all_scores.* exclude (period_type, method, intervals),
        'uncertainty' as subject,
        {{ period_end() }} as period_end,
        all_scores.method != 'reported' as is_own,
        if(is_own, all_scores.method, 'mosaic') as method,
        if(is_own, 'computed', 'reported') as basis,
        {{ percent('all_scores.intervals', 'calendar_intervals') }} as completeness_pct,
        least(completeness_pct, {{ judged_from_pct() }}) as preference,
        all_scores.caveat_flags != 0 as is_estimate
    from all_scores
    inner join {{ ref('int_expected_intervals') }} using (baa, period_type, period_start)
),

-- An interval with neither a verdict nor a range could add any amount to a total.
{%- set no_failure = 'failed_intervals = 0' %}
{%- set is_void = bounded(no_failure ~ ' and undetermined_intervals = 0', no_failure) %}
{%- set is_total_void = bounded(no_failure ~ ' and unevaluated_intervals = 0', no_failure) %}
{%- set no_gap = 'unevaluated_intervals = undetermined_intervals' %}
assistance as (
    select
        'assistance_energy' as subject,
        baa,
        period_start,
        {{ period_end() }} as period_end,
        {{ basis_of('reported_intervals', 'evaluated_intervals') }} as basis,
        basis = 'computed' as is_own,
        {{ percent('evaluated_intervals', 'evaluated_intervals + unevaluated_intervals') }}
            as completeness_pct,
        -- The first two are gaps, which the bounds allow for. The bid cap matters to costs alone.
        ({{ estimate_flags() }} & ~(
            {{ flag('intervals not evaluated') }}
            | {{ flag('other test not evaluated') }}
            | {{ flag('bid cap assumed') }}
        )) != 0 as is_estimate,
        caveat_flags,
        {{ our_figures({
            'opt_in_days': {'value': 'opt_in_days', 'kind': 'bounded'},
            'failed_intervals': {
                'value': 'failed_intervals',
                'high': 'failed_intervals + unevaluated_intervals',
                'kind': 'total',
            },
            'imports_added_pct': {'value': 'imports_added_pct', 'is_void': is_void},
            'avg_imports_added_mw': {
                'value': 'avg_imports_added_mw',
                'low': 'avg_imports_added_low_mw',
                'high': 'avg_imports_added_high_mw',
                'is_void': is_void,
            },
            'max_imports_added_mw': {
                'value': 'max_imports_added_mw',
                'low': 'max_imports_added_low_mw',
                'high': 'max_imports_added_high_mw',
                'is_void': is_void,
            },
            'imports_added_mwh': {
                'value': 'imports_added_mwh',
                'low': 'imports_added_low_mwh',
                'high': 'if(' ~ no_gap ~ ', imports_added_high_mwh, null)',
                'is_void': is_total_void,
                'kind': 'total',
            },
            'cost_usd': {
                'value': 'cost_usd',
                'low': 'cost_low_usd',
                'high': 'if(' ~ no_gap ~ ', cost_high_usd, null)',
                'is_void': is_total_void,
                'kind': 'total',
            },
            'cost_usd_per_mwh': {
                'value': 'cost_usd_per_mwh',
                'is_void': is_void ~ ' or imports_added_mwh is not distinct from 0'
            },
        }) }} as figures
    from {{ ref('rpt_assistance_energy') }}
),

-- The days of each printed opt-in on which the user's own list has the area opted in.
opt_ins as (
    select
        'opt_ins' as subject,
        printed.baa,
        printed.start_date as period_start,
        printed.end_date as period_end,
        {{ percent('count(*)', 'max(printed.opt_in_days)') }} as completeness_pct,
        {{ our_figures({'opt_in_days': {
            'value': 'count(ours.baa)',
            'high': 'count(ours.baa) + max(printed.opt_in_days) - count(*)',
            'kind': 'bounded',
        }}) }} as figures
    from {{ ref('rpt_monitor_opt_ins') }} as printed
    inner join {{ ref('dim_trade_dates') }} as days
        on days.trade_date between printed.start_date and printed.end_date
    left join {{ ref('int_opt_in_days') }} as ours
        on printed.baa = ours.baa and days.trade_date = ours.trade_date
    where printed.baa in (select listed.baa from {{ ref('stg_assistance_opt_ins') }} as listed)
    group by printed.baa, printed.start_date, printed.end_date
),

-- The 2021 report covers two months, so our months are pooled over whatever span was printed.
conformance_sums as (
    select
        printed.baa,
        printed.period_start,
        printed.period_end,
        printed.market,
        case
            when day(printed.period_start) = 1 and printed.period_end = last_day(printed.period_end)
                then
                    if(printed.market = 'RTD', 3, 1)
                    * {{ intervals_between('printed.period_start', 'printed.period_end') }}
        end as expected_count,
        {%- for side in ['positive', 'negative'] %}
            {%- set total = 'ours.' ~ side ~ '_intervals * ours.' ~ side ~ '_avg_mw' %}
            sum(ours.{{ side }}_intervals) as {{ side }}_count,
            sum({{ total }}) as {{ side }}_mw,
            if(
                sum(ours.unknown_load_intervals) = 0,
                sum(100 * abs({{ total }}) / nullif(ours.{{ side }}_load_pct, 0)),
                null
            ) as {{ side }}_load_mw,
        {%- endfor %}
        sum(ours.intervals * ours.avg_mw) as total_mw,
        nullif(sum(ours.intervals), 0) as total_count
    from {{ ref('rpt_monitor_load_conformance') }} as printed
    inner join {{ ref('rpt_load_conformance') }} as ours
        on
            printed.baa = ours.baa
            and printed.market = ours.market
            and ours.period_type = 'month'
            and ours.period_start between printed.period_start and printed.period_end
    group by printed.baa, printed.period_start, printed.period_end, printed.market
),

conformance as (
    select
        'load_conformance' as subject,
        baa,
        period_start,
        period_end,
        market,
        {{ percent('total_count', 'expected_count') }} as completeness_pct,
        {{ our_figures({
            'positive_pct': {
                'value': percent('positive_count', 'total_count'),
                'low': percent('positive_count', 'expected_count'),
                'high': percent('positive_count + expected_count - total_count', 'expected_count'),
                'kind': 'bounded',
            },
            'positive_avg_mw': ['positive_mw / positive_count', 'positive_count'],
            'positive_load_pct': [percent('positive_mw', 'positive_load_mw'), 'positive_count'],
            'negative_pct': {
                'value': percent('negative_count', 'total_count'),
                'low': percent('negative_count', 'expected_count'),
                'high': percent('negative_count + expected_count - total_count', 'expected_count'),
                'kind': 'bounded',
            },
            'negative_avg_mw': ['negative_mw / negative_count', 'negative_count'],
            'negative_load_pct': [percent('-negative_mw', 'negative_load_mw'), 'negative_count'],
            'avg_mw': 'total_mw / total_count',
        }) }} as figures
    from conformance_sums
),

figures as (
    select * from failures
    {%- for name in ['uncertainty_only', 'uncertainty', 'assistance', 'opt_ins', 'conformance'] %}
        {{ 'union all by name' }}
        select * from {{ name }}
    {%- endfor %}
)

select
    * exclude (preference) replace (
        coalesce(basis, 'reported') as basis,
        coalesce(is_own, false) as is_own,
        coalesce(completeness_pct, 0) as completeness_pct,
        coalesce(is_estimate, false)
        or (starts_with(measure, 'cost_') and {{ has_flag('bid cap assumed') }}) as is_estimate
    ),
    row_number() over (
        partition by
            subject, baa, period_start, period_end, test, direction, method, market, measure
        order by preference desc, is_own asc
    ) = 1 as is_in_use
from figures
