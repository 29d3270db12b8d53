-- What opting in brought and cost. Every opted-in area has a row, with nulls if it never failed.
-- A total is null if any interval of it is unknown; its `known_` column has the rest.
with evaluated as (
    select
        baa,
        trade_date,
        count(is_failed) as intervals,
        count(coalesce(is_failed, failed_capacity, failed_flexibility)) as with_a_verdict,
        count(is_failed or null) as failures
    from {{ ref('int_interval_outcomes') }}
    semi join {{ ref('int_opt_in_days') }} using (baa, trade_date)
    where run = 'T-40' and direction = 'up'
    group by all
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
            as failed_intervals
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
        detail.baa,
        periods.period_type,
        periods.period_start,
        count(*) - count(detail.imports_added_mw) as unknown_imports,
        count(*) - count(detail.cost_usd) as unknown_costs,
        {{ percent('count_if(detail.imports_added_mw > 0)', 'count(detail.imports_added_mw)') }}
            as imports_added_pct,
        avg(detail.imports_added_mw) as avg_imports_added_mw,
        max(detail.imports_added_mw) as max_imports_added_mw,
        sum(detail.imports_added_mw) / 12 as known_imports_added_mwh,
        sum(detail.cost_usd) as known_cost_usd
    from {{ ref('fct_assistance_energy') }} as detail
    {{ join_periods('detail.trade_date') }}
    group by all
)

select
    baa,
    period_type,
    period_start,
    opt_ins.opt_in_days,
    opt_ins.evaluated_intervals,
    opt_ins.unevaluated_intervals,
    opt_ins.failed_intervals,
    energy.imports_added_pct,
    energy.avg_imports_added_mw,
    energy.max_imports_added_mw,
    if(energy.unknown_imports = 0, energy.known_imports_added_mwh, null) as imports_added_mwh,
    if(energy.unknown_costs = 0, energy.known_cost_usd, null) as cost_usd,
    cost_usd / nullif(imports_added_mwh, 0) as cost_usd_per_mwh,
    coalesce(energy.unknown_imports, 0) as unknown_imports_intervals,
    coalesce(energy.unknown_costs, 0) as unknown_cost_intervals,
    energy.known_imports_added_mwh,
    energy.known_cost_usd
from opt_ins
left join energy using (baa, period_type, period_start)
