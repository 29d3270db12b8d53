-- One row per area, hour and bid.
select
    baa,
    interval_start,
    bid_id,
    trade_date,
    hour_ending,
    flow,
    priority,
    bid_mw,
    price_usd_per_mwh,
    cleared_mw,
    coalesce(is_wheel, false) as is_wheel,
    coalesce(is_dynamic, false) as is_dynamic
from {{ source('raw', 'intertie_bids') }}
inner join {{ ref('dim_intervals') }} using (interval_start)
where not is_superseded
