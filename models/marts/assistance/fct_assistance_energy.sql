-- The 5-minute intervals of upward failures on opted-in days. Imports added are the RTD transfer
-- above the limit that would have applied. The surcharge is the settled quantity at the bid cap.
select
    baa,
    interval_start,
    trade_date,
    hour_ending,
    interval_number,
    fmm_interval_start,
    net_transfer_mw,
    limit_mw,
    case {{ exceeds(0, 'room_mw') }} when true then -room_mw when false then 0 end
        as imports_added_mw,
    dynamic_transfer_mw,
    shortfall_mw,
    assistance_credit_mw,
    assistance_mw,
    bid_cap_usd_per_mwh,
    assistance_mw * bid_cap_usd_per_mwh / 12 as cost_usd,
    null_reason
from {{ ref('fct_failure_transfers') }}
where market = 'RTD' and is_lifted
