-- The 5-minute intervals of opted-in days that failed upward, or may have. Imports added are the
-- RTD transfer above the limit that would have applied. The surcharge is the settled quantity at
-- the bid cap. An undetermined interval may have added and cost nothing. The likely cost is
-- that of the estimated shortfall, with no credit where none is known.
with estimates as (
    select
        baa,
        interval_start as fmm_interval_start,
        is_likely_failed,
        estimated_shortfall_mw
    from {{ ref('int_opt_in_outcomes') }}
),

ranges as (
    select
        transfers.*,
        {%- for end, other in [('low', 'high'), ('high', 'low')] %}
            case {{ exceeds('net_transfer_mw', 'limit_' ~ other ~ '_mw') }}
                when true then net_transfer_mw - limit_{{ other }}_mw
                when false then 0
            end as added_{{ end }}_mw,
        {%- endfor %}
        if(is_failed, 1, 0) as least_share,
        case
            when not estimates.is_likely_failed then 0
            when assistance_low_mw = assistance_high_mw then assistance_high_mw
            else
                case {{ exceeds('estimates.estimated_shortfall_mw', 'dynamic_transfer_mw') }}
                    when true
                        then greatest(dynamic_transfer_mw - coalesce(assistance_credit_mw, 0), 0)
                    when false then estimates.estimated_shortfall_mw
                end
        end as likely_mw
    from {{ ref('int_failure_transfers') }} as transfers
    left join estimates using (baa, fmm_interval_start)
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
    likely_mw * bid_cap_usd_per_mwh / 12 as likely_cost_usd,
    {{ flags_where(
        {'bid cap assumed': 'is_bid_cap_assumed and cost_high_usd > 0'}, ['caveat_flags']
    ) }} as caveat_flags
from ranges
