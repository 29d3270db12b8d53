-- Imports added and surcharge in the 5-minute intervals of upward failures on opted-in days.
select
    baa,
    interval_start,
    trade_date,
    hour_ending,
    interval_number,
    fmm_interval_start,
    net_transfer_mw,
    limit_mw,
    imports_added_mw,
    dynamic_transfer_mw,
    shortfall_mw,
    assistance_credit_mw,
    assistance_mw,
    bid_cap_usd_per_mwh,
    cost_usd,
    if(imports_added_mw + cost_usd is null, null_reason, null) as null_reason,
    imports_added_low_mw,
    imports_added_high_mw,
    cost_low_usd,
    cost_high_usd,
    basis,
    {{ caveat_columns() }}
from {{ ref('int_assistance_energy') }}
where is_failed
