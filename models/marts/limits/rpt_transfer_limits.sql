-- The failures split into categories, once for each metric. What is not known is a category too, so
-- shares add up to 100. A limit with no effect is left out of `dynamic_limit` and `at_limit`.
{%- set limits = ref('fct_transfer_limits') %}
{%- set transfers = ref('fct_failure_transfers') %}
{#- Each metric's table, its column, the scale that bins it, and the rows that count. #}
{%- set binned = [
    ('limit_position', limits, 'limit_mw', 'position', 'true'),
    ('limit_size', limits, 'limit_mw', 'transfer', 'true'),
    ('dynamic_limit', limits, 'dynamic_limit_mw', 'dynamic_limit', 'is_beyond_capacity is not true'),
    ('net_transfer_status', transfers, 'net_transfer_mw', 'position', 'true'),
    ('net_transfer_size', transfers, 'net_transfer_mw', 'transfer', 'true'),
    ('dynamic_transfer_status', transfers, 'dynamic_transfer_mw', 'position', 'true'),
    ('dynamic_transfer_size', transfers, 'dynamic_transfer_mw', 'transfer', 'true'),
] %}
with categorised as (
    select
        baa,
        trade_date,
        direction,
        basis,
        null::varchar as market,
        'limit_source' as metric,
        limit_source as category,
        list_position(['base_transfer', 'last_interval'], limit_source) as category_order
    from {{ limits }}
    union all
    select
        baa,
        trade_date,
        direction,
        basis,
        null as market,
        'limit_effect' as metric,
        ['within_capacity', 'no_effect'][1 + is_beyond_capacity::integer] as category,
        1 + is_beyond_capacity::integer as category_order
    from {{ limits }}
    union all
    select
        baa,
        trade_date,
        direction,
        basis,
        market,
        'at_limit' as metric,
        limit_status as category,
        list_position(
            ['at_limit', 'would_be_at_limit', 'beyond_limit', 'within_limit'], limit_status
        ) as category_order
    from {{ transfers }}
    where limit_status != 'no_effect'
    {%- for metric, detail, value, scale, counted in binned %}
        union all
        select
            detail.baa,
            detail.trade_date,
            detail.direction,
            detail.basis,
            {{ 'detail.market' if 'transfer' in value else 'null' }} as market,
            '{{ metric }}' as metric,
            bins.bin as category,
            bins.bin_order as category_order
        from {{ detail }} as detail
        left join {{ ref('market_bins') }} as bins
            on bins.scale = '{{ scale }}' and {{ in_market_bin('detail.' ~ value) }}
        where {{ counted }}
    {%- endfor %}
),

counts as (
    select
        categorised.baa,
        periods.period_type,
        periods.period_start,
        categorised.direction,
        categorised.metric,
        categorised.market,
        coalesce(categorised.category, 'unknown') as category,
        categorised.category_order,
        count(*) as intervals,
        count(*) filter (where categorised.basis = 'reported') as reported_intervals
    from categorised
    {{ join_periods('categorised.trade_date') }}
    group by all
),

caveats as (
    select
        baa,
        periods.period_type,
        periods.period_start,
        direction,
        {{ caveat_pct() }} as caveat_pct,
        {{ flags_of_all() }} as caveat_flags
    from {{ limits }}
    {{ join_periods() }}
    group by baa, periods.period_type, periods.period_start, direction
)

select
    baa,
    period_type,
    period_start,
    direction,
    metric,
    market,
    category,
    category_order,
    intervals,
    (sum(intervals) over (
        partition by baa, period_type, period_start, direction, metric, market
    ))::bigint as total_intervals,
    total_intervals // if(market = 'RTD', 3, 1) as failed_intervals,
    {{ percent('intervals', 'total_intervals') }} as share_pct,
    counts.reported_intervals,
    tested.is_complete,
    {{ caveat_columns('caveats.caveat_flags') }},
    caveats.caveat_pct
from counts
left join caveats using (baa, period_type, period_start, direction)
left join {{ ref('rpt_failure_concurrence') }} as tested
    using (baa, period_type, period_start, direction)
