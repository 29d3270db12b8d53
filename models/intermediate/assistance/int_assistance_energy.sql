-- The 5-minute intervals of opted-in days that failed upward, or may have. Imports added are the
-- RTD transfer above the limit that would have applied. The surcharge is the settled quantity at
-- the bid cap. An undetermined interval may have added and cost nothing.
with ranges as (
    select
        *,
        {%- for end, other in [('low', 'high'), ('high', 'low')] %}
            case {{ exceeds('net_transfer_mw', 'limit_' ~ other ~ '_mw') }}
                when true then net_transfer_mw - limit_{{ other }}_mw
                when false then 0
            end as added_{{ end }}_mw,
        {%- endfor %}
        if(is_failed, 1, 0) as least_share
    from {{ ref('int_failure_transfers') }}
    where market = 'RTD' and is_lifted
)

select
    baa,
    interval_start,
    trade_date,
    hour_ending,
    interval_number,
    fmm_interval_start,
    is_failed,
    basis,
    net_transfer_mw,
    limit_mw,
    dynamic_transfer_mw,
    shortfall_mw,
    assistance_credit_mw,
    assistance_mw,
    bid_cap_usd_per_mwh,
    null_reason,
    least_share * added_low_mw as imports_added_low_mw,
    added_high_mw as imports_added_high_mw,
    {{ exact('imports_added_low_mw', 'imports_added_high_mw') }} as imports_added_mw,
    least_share * assistance_low_mw * bid_cap_usd_per_mwh / 12 as cost_low_usd,
    assistance_high_mw * bid_cap_usd_per_mwh / 12 as cost_high_usd,
    {{ exact('cost_low_usd', 'cost_high_usd') }} as cost_usd,
    {{ flags_where(
        {'bid cap assumed': 'is_bid_cap_assumed and cost_high_usd > 0'}, ['caveat_flags']
    ) }} as caveat_flags
from ranges
