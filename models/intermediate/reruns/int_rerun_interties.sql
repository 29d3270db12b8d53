-- Hourly blocks clear in HASP, a self-schedule at its priority's price, and FMM holds them as they
-- cleared. So do both markets with a dynamic resource. Wheels cancel out, and are left out.
with bids as (
    select
        runs.market,
        runs.case_start,
        runs.hour_start,
        bids.baa,
        bids.bid_id,
        bids.flow = 'import' as is_import,
        runs.market = 'FMM' or bids.is_dynamic as is_fixed,
        bids.priority = 'economic' as is_economic,
        if(is_fixed, bids.cleared_mw, 0) as min_mw,
        if(is_fixed, bids.cleared_mw, bids.bid_mw) as max_mw,
        case
            when is_fixed then 0
            when is_economic then bids.price_usd_per_mwh
            else if(is_import, -1, 1) * priorities.penalty_usd_per_mwh
        end as price
    from {{ ref('stg_intertie_bids') }} as bids
    inner join {{ ref('int_rerun_intervals') }} as runs
        on bids.interval_start = runs.hour_start and runs.interval_start = runs.case_start
    left join {{ ref('scheduling_priorities') }} as priorities
        on bids.priority = priorities.priority
    where not bids.is_wheel
)

select
    market,
    case_start,
    hour_start,
    baa,
    bid_id,
    is_import,
    min_mw,
    max_mw,
    price,
    case
        when is_fixed and max_mw is null then 'has no cleared_mw to be held at'
        when is_import is null or max_mw is null or price is null then 'has a blank in its bid'
        when is_economic and abs(price) >= {{ least_penalty() }}
            then 'bids beyond the price of a self-schedule'
    end as gap
from bids
