-- The generation bids of the hours to re-clear. A bid rises in output, never falls in price, and
-- stays below the price of cutting a self-schedule.
{{ config(materialized='table') }}

select
    bids.interval_start as hour_start,
    bids.baa,
    bids.resource_id,
    bids.to_mw,
    bids.price_usd_per_mwh as price,
    case
        when bids.to_mw is null or price is null then 'has a blank in its bid'
        when bids.to_mw <= lag(bids.to_mw) over bid or price < lag(bids.price_usd_per_mwh) over bid
            then 'has a bid whose steps do not rise'
        when abs(price) >= {{ least_penalty() }} then 'bids beyond the price of a self-schedule'
    end as gap
from {{ ref('stg_generation_bids') }} as bids
where bids.interval_start in (select runs.hour_start from {{ ref('int_rerun_intervals') }} as runs)
window bid as (partition by bids.interval_start, bids.baa, bids.resource_id order by bids.step)
