-- Every failure has one limit, every metric's shares add up to 100, and its counts match the
-- failures that it covers.
with failures as (
    select
        limits.baa,
        periods.period_type,
        periods.period_start,
        limits.direction,
        count(failed.baa) as all_failures,
        count_if(limits.is_beyond_capacity is not true) as with_effect
    from {{ ref('fct_transfer_limits') }} as limits
    left join {{ ref('fct_rse_failures') }} as failed using (baa, interval_start, direction)
    {{ join_periods('limits.trade_date') }}
    group by all
),

metrics as (
    select
        baa,
        period_type,
        period_start,
        direction,
        metric,
        market,
        sum(share_pct) as total_pct,
        sum(intervals) / if(market = 'RTD', 3, 1) as counted
    from {{ ref('rpt_transfer_limits') }}
    group by baa, period_type, period_start, direction, metric, market
)

select
    failures.*,
    metrics.metric,
    metrics.total_pct,
    metrics.counted
from failures
full join metrics using (baa, period_type, period_start, direction)
where not coalesce(
    abs(total_pct - 100) < 1e-6
    and counted = if(metric in ('dynamic_limit', 'at_limit'), with_effect, all_failures),
    false
)
