-- What opting in brought and cost. Every opted-in area has a row, with nulls if it never failed.
-- A figure is null if any interval of it is unknown. Its range takes in the undetermined intervals,
-- and a total's `known_` column has the failures whose figure is exact.
with evaluated as (
    select
        baa,
        trade_date,
        count(is_failed) as intervals,
        count(coalesce(is_failed, failed_capacity, failed_flexibility)) as with_a_verdict,
        count(is_failed or null) as failures,
        count(is_undetermined or null) as undetermined,
        count(is_likely_failed or null) as likely,
        count(is_reported or null) as reported,
        count(is_failed) filter (where caveat_flags != 0) as marked,
        {{ flags_of_all() }} as caveat_flags
    from {{ ref('int_opt_in_outcomes') }}
    group by baa, trade_date
),

day_lengths as (
    select
        trade_date,
        count(distinct fmm_interval_start) as intervals
    from {{ ref('dim_intervals') }}
    group by trade_date
),

opt_ins as (
    select
        days.baa,
        periods.period_type,
        periods.period_start,
        count(*) as opt_in_days,
        coalesce(sum(evaluated.intervals), 0)::bigint as evaluated_intervals,
        sum(day_lengths.intervals)::bigint - evaluated_intervals as unevaluated_intervals,
        if(sum(evaluated.with_a_verdict) > 0, sum(evaluated.failures), null)::bigint
            as failed_intervals,
        coalesce(sum(evaluated.undetermined), 0)::bigint as undetermined_intervals,
        if(sum(evaluated.with_a_verdict + evaluated.undetermined) > 0, sum(evaluated.likely), null)
            as likely_failures,
        {{ percent('sum(evaluated.marked)', 'sum(evaluated.intervals)') }} as caveat_pct,
        coalesce(sum(evaluated.reported), 0)::bigint as reported_intervals,
        {{ flags_of_all('evaluated.caveat_flags') }} as caveat_flags
    from {{ ref('int_opt_in_days') }} as days
    inner join day_lengths using (trade_date)
    left join evaluated using (baa, trade_date)
    {{ join_periods('days.trade_date') }}
    where
        exists (select 1 from {{ ref('fct_test_results') }})
        and exists (select 1 from {{ ref('stg_base_schedules') }})
        and exists (select 1 from {{ ref('stg_market_results') }})
    group by days.baa, periods.period_type, periods.period_start
),

energy as (
    select
        detail.*,
        periods.period_type,
        periods.period_start,
        if(detail.is_failed, detail.imports_added_mw, null) as added_mw,
        if(detail.is_failed, detail.cost_usd, null) as charged_usd
    from {{ ref('int_assistance_energy') }} as detail
    {{ join_periods('detail.trade_date') }}
),

totals as (
    select
        baa,
        period_type,
        period_start,
        count(is_failed) - count(added_mw) as unknown_imports,
        count(is_failed) - count(charged_usd) as unknown_costs,
        {{ percent(aggregate_of_all('sum', '(added_mw > 0)::integer'), 'count(*)') }}
            as imports_added_pct,
        sum(added_mw) / 12 as known_imports_added_mwh,
        sum(charged_usd) as known_cost_usd,
        {{ aggregate_of_all('sum', 'likely_cost_usd') }} as likely_cost_usd,
        {%- for kind, name, value, scale in [
            ('avg', 'avg_imports_added_mw', 'imports_added_mw', 1),
            ('max', 'max_imports_added_mw', 'imports_added_mw', 1),
            ('sum', 'imports_added_mwh', 'imports_added_mw', 12),
            ('sum', 'cost_usd', 'cost_usd', 1),
        ] %}
            {{ aggregate_range(kind, name, value, 'is_failed', 'is_failed is null', scale) }},
        {%- endfor %}
        {{ flags_of_all() }} as caveat_flags
    from energy
    group by baa, period_type, period_start
)

select
    baa,
    period_type,
    period_start,
    opt_ins.opt_in_days,
    opt_ins.evaluated_intervals,
    opt_ins.unevaluated_intervals,
    opt_ins.failed_intervals,
    totals.imports_added_pct,
    {{ range_columns('totals', 'avg_imports_added_mw') }},
    {{ range_columns('totals', 'max_imports_added_mw') }},
    {{ range_columns('totals', 'imports_added_mwh') }},
    {{ range_columns('totals', 'cost_usd') }},
    totals.cost_usd / nullif(totals.imports_added_mwh, 0) as cost_usd_per_mwh,
    coalesce(totals.unknown_imports, 0) as unknown_imports_intervals,
    coalesce(totals.unknown_costs, 0) as unknown_cost_intervals,
    totals.known_imports_added_mwh,
    totals.known_cost_usd,
    opt_ins.likely_failures::bigint as likely_failed_intervals,
    totals.likely_cost_usd,
    opt_ins.caveat_pct,
    opt_ins.undetermined_intervals,
    opt_ins.reported_intervals,
    opt_ins.unevaluated_intervals = 0 as is_complete,
    {{ caveat_columns(flags_where(
        {'intervals not evaluated': 'unevaluated_intervals > undetermined_intervals'},
        ['opt_ins.caveat_flags', 'totals.caveat_flags']
    )) }}
from opt_ins
left join totals using (baa, period_type, period_start)
