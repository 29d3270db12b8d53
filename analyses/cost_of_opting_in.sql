-- What would assistance energy have cost on the days that an area had not opted in? The transfers
-- were capped, so this is a range: the surcharge on the transfers as they were, up to the surcharge
-- on the whole shortfall. Both are over the failures that have figures, and leave out any
-- undetermined interval.
-- depends_on: {{ ref('fct_failure_transfers') }} {{ ref('dim_trade_dates') }}
select
    transfers.baa,
    days.quarter_start,
    count(*) // 3 as failed_intervals,
    count(*) filter (where limit_status = 'at_limit') as rtd_intervals_at_limit,
    count(*) filter (where shortfall_high_mw is null) as unknown_rtd_intervals,
    sum(assistance_low_mw * bid_cap_usd_per_mwh / 12) filter (where shortfall_high_mw is not null)
        as lowest_cost_usd,
    sum(shortfall_high_mw * bid_cap_usd_per_mwh / 12) as highest_cost_usd
from fct_failure_transfers as transfers
inner join dim_trade_dates as days using (trade_date)
where market = 'RTD' and direction = 'up' and not is_lifted and days.has_assistance_energy
group by transfers.baa, days.quarter_start
order by days.quarter_start desc, highest_cost_usd desc, transfers.baa asc
