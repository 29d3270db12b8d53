-- Hourly intertie volume by priority, and economic volume by price. Wheels balance out and dynamic
-- resources are dispatched like generators, so both are left out. A day with bids on one side only
-- may lack the other's rows, and is marked.
with static as (
    select
        *,
        min(flow) over own_day = max(flow) over own_day as lacks_a_side
    from {{ ref('stg_intertie_bids') }}
    where not is_wheel
    window own_day as (partition by baa, trade_date)
    qualify not is_dynamic
)

select
    static.baa,
    static.interval_start,
    static.trade_date,
    static.hour_ending,
    static.flow,
    static.priority,
    case when static.priority = 'economic' then coalesce(bins.bin, 'unknown') end as price_bin,
    bins.bin_order as price_bin_order,
    {{ aggregate_of_all('sum', 'static.bid_mw') }} as bid_mw,
    {{ aggregate_of_all('sum', 'static.cleared_mw') }} as cleared_mw,
    {{ caveat_columns(flags_where({'one side of the bids absent': 'static.lacks_a_side'})) }}
from static
left join {{ ref('market_bins') }} as bins
    on
        bins.scale = 'price'
        and {{ in_market_bin("if(static.priority = 'economic', static.price_usd_per_mwh, null)") }}
group by all
