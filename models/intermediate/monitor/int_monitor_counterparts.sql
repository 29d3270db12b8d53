-- Our own summaries, a figure to a row, under the names that `rpt_monitor_figures` gives them.
with failures as (
    select
        'failures' as subject,
        baa,
        period_start,
        {{ period_end() }} as period_end,
        test,
        direction,
        is_complete,
        caveat_flags,
        {{ our_figures({
            'failed_intervals': 'failed_intervals',
            'failed_pct': 'failed_pct',
            'avg_shortfall_mw': ['avg_shortfall_mw', 'failed_intervals'],
        }) }} as figures
    from {{ ref('rpt_failures') }}
),

uncertainty_only as (
    select
        'uncertainty_only_failures' as subject,
        baa,
        period_start,
        {{ period_end() }} as period_end,
        'capacity' as test,
        direction,
        is_complete,
        caveat_flags,
        {{ our_figures({'failed_intervals': 'failed_intervals'}) }} as figures
    from {{ ref('rpt_uncertainty_only_failures') }}
),

-- The monitor scores the final run, on each 5-minute error.
coverage as (
    select * from {{ ref('rpt_uncertainty_coverage') }}
    where run = 'T-40' and breakdown = 'all'
),

uncertainty as (
    select
        'uncertainty' as subject,
        baa,
        period_start,
        {{ period_end() }} as period_end,
        method,
        up.is_complete and down.is_complete as is_complete,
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

assistance as (
    select
        'assistance_energy' as subject,
        baa,
        period_start,
        {{ period_end() }} as period_end,
        is_complete,
        caveat_flags,
        -- A share, mean or peak of only the known intervals is not the period's.
        {%- set known = 'if(unknown_imports_intervals = 0, %s, null)' %}
        {{ our_figures({
            'opt_in_days': 'opt_in_days',
            'failed_intervals': 'failed_intervals',
            'imports_added_pct': [known % 'imports_added_pct', 'failed_intervals'],
            'avg_imports_added_mw': [known % 'avg_imports_added_mw', 'failed_intervals'],
            'max_imports_added_mw': [known % 'max_imports_added_mw', 'failed_intervals'],
            'imports_added_mwh': ['imports_added_mwh', 'failed_intervals'],
            'cost_usd': ['cost_usd', 'failed_intervals'],
            'cost_usd_per_mwh': ['cost_usd_per_mwh', 'least(failed_intervals, imports_added_mwh)'],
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
        count(*) = max(printed.opt_in_days) as is_complete,
        'opt_in_days' as measure,
        count(ours.baa)::double as value,
        false as is_void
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
        day(printed.period_start) = 1
        and printed.period_end = last_day(printed.period_end)
        and sum(ours.intervals) / if(printed.market = 'RTD', 3, 1)
        = {{ intervals_between('printed.period_start', 'printed.period_end') }} as is_complete,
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
        is_complete,
        {{ our_figures({
            'positive_pct': percent('positive_count', 'total_count'),
            'positive_avg_mw': ['positive_mw / positive_count', 'positive_count'],
            'positive_load_pct': [percent('positive_mw', 'positive_load_mw'), 'positive_count'],
            'negative_pct': percent('negative_count', 'total_count'),
            'negative_avg_mw': ['negative_mw / negative_count', 'negative_count'],
            'negative_load_pct': [percent('-negative_mw', 'negative_load_mw'), 'negative_count'],
            'avg_mw': 'total_mw / total_count',
        }) }} as figures
    from conformance_sums
)

select * from failures
{%- for name in ['uncertainty_only', 'uncertainty', 'assistance', 'opt_ins', 'conformance'] %}
    {{ 'union all by name' }}
    select * from {{ name }}
{%- endfor %}
