-- Hourly intertie volume by priority, and economic volume by price. Wheels balance out and dynamic
-- resources are dispatched like generators, so both are left out.
with static as (
    select * from {{ ref('stg_intertie_bids') }}
    where not is_wheel and not is_dynamic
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
    case when count(static.bid_mw) = count(*) then sum(static.bid_mw) end as bid_mw,
    case when count(static.cleared_mw) = count(*) then sum(static.cleared_mw) end as cleared_mw
from static
left join {{ ref('market_bins') }} as bins
    on
        bins.scale = 'price'
        and {{ in_market_bin("if(static.priority = 'economic', static.price_usd_per_mwh, null)") }}
group by all
