-- What opting in brought and cost. Every opted-in area has a row, with nulls if it never failed.
-- A total is null if any interval of it is unknown. Its range takes in the undetermined intervals,
-- and its `known_` column has the failures whose figure is exact.
with evaluated as (
    select
        baa,
        trade_date,
        count(is_failed) as intervals,
        count(coalesce(is_failed, failed_capacity, failed_flexibility)) as with_a_verdict,
        count(is_failed or null) as failures,
        count(is_undetermined or null) as undetermined,
        count(is_reported or null) as reported,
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
        if(detail.is_failed, detail.imports_added_mw, null) as added_mw
    from {{ ref('int_assistance_energy') }} as detail
    {{ join_periods('detail.trade_date') }}
),

totals as (
    select
        baa,
        period_type,
        period_start,
        count(is_failed) - count(added_mw) as unknown_imports,
        count(is_failed) - count(if(is_failed, cost_usd, null)) as unknown_costs,
        {{ percent('count_if(added_mw > 0)', 'count(added_mw)') }} as imports_added_pct,
        avg(added_mw) as avg_imports_added_mw,
        max(added_mw) as max_imports_added_mw,
        sum(added_mw) / 12 as known_imports_added_mwh,
        sum(if(is_failed, cost_usd, null)) as known_cost_usd,
        {%- for name, unit, total, per in [
            ('imports_added', 'mw', 'mwh', 12), ('cost', 'usd', 'usd', 1)
        ] %}
            {{ sum_of_all(name ~ '_low_' ~ unit) }} / {{ per }} as {{ name }}_low_{{ total }},
            if(
                count({{ name }}_{{ unit }}) = count(*),
                {{ sum_of_all(name ~ '_low_' ~ unit) }},
                {{ sum_of_all(name ~ '_high_' ~ unit) }}
            ) / {{ per }} as {{ name }}_high_{{ total }},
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
    totals.avg_imports_added_mw,
    totals.max_imports_added_mw,
    {{ exact('totals.imports_added_low_mwh', 'totals.imports_added_high_mwh') }}
        as imports_added_mwh,
    {{ exact('totals.cost_low_usd', 'totals.cost_high_usd') }} as cost_usd,
    cost_usd / nullif(imports_added_mwh, 0) as cost_usd_per_mwh,
    coalesce(totals.unknown_imports, 0) as unknown_imports_intervals,
    coalesce(totals.unknown_costs, 0) as unknown_cost_intervals,
    totals.known_imports_added_mwh,
    totals.known_cost_usd,
    totals.imports_added_low_mwh,
    totals.imports_added_high_mwh,
    totals.cost_low_usd,
    totals.cost_high_usd,
    opt_ins.undetermined_intervals,
    opt_ins.reported_intervals,
    opt_ins.unevaluated_intervals = 0 as is_complete,
    {{ caveat_columns(flags_where(
        {'intervals not evaluated': 'unevaluated_intervals > undetermined_intervals'},
        ['opt_ins.caveat_flags', 'totals.caveat_flags']
    )) }}
from opt_ins
left join totals using (baa, period_type, period_start)
