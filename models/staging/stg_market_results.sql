-- One row per area, interval and market. The user's transfer wins over OASIS's, which is all that
-- OASIS gives: in its rows every other adjustment is absent, and not blank.
{%- set supplied = source('raw', 'supplied_market_results') %}
{%- set oasis = ref('stg_oasis_transfers') %}
{%- set adjustments = [
    'load_conformance_mw', 'undersupply_mw', 'assistance_credit_mw', 'pump_load_mw',
    'low_priority_export_mw', 'losses_mw', 'other_demand_mw', 'intertie_ramping_mw',
    'unbid_generation_mw'
] %}
with results as (
    select
        baa,
        interval_start,
        market,
        coalesce(own.net_transfer_mw, oasis.net_transfer_mw) as net_transfer_mw,
        own.has_net_transfer_mw or oasis.market is not null as has_net_transfer_mw,
        if(own.net_transfer_mw is null, oasis.transfer_without_base_mw, null)
            as transfer_without_base_mw,
        {%- for name in adjustments %}
            own.{{ name }},
            own.has_{{ name }},
        {%- endfor %}
        own.import_capacity_mw,
        own.export_capacity_mw,
        own.bid_cap_usd_per_mwh
    from {{ supplied }} as own
    left join {{ oasis }} as oasis using (baa, interval_start, market)
    where not own.is_superseded
    union all
    select
        baa,
        interval_start,
        market,
        net_transfer_mw,
        true as has_net_transfer_mw,
        transfer_without_base_mw,
        {%- for name in adjustments %}
            null as {{ name }},
            false as has_{{ name }},
        {%- endfor %}
        null as import_capacity_mw,
        null as export_capacity_mw,
        null as bid_cap_usd_per_mwh
    from {{ only_in_oasis(supplied, oasis, ['baa', 'interval_start', 'market']) }}
)

select
    baa,
    interval_start,
    market,
    trade_date,
    hour_ending,
    if(market = 'RTD', rtd_interval_number, fmm_interval_number) as interval_number,
    net_transfer_mw,
    has_net_transfer_mw,
    transfer_without_base_mw,
    {%- for name in adjustments %}
        {{ name }},
        has_{{ name }},
    {%- endfor %}
    import_capacity_mw,
    export_capacity_mw,
    bid_cap_usd_per_mwh
from results
inner join {{ ref('dim_intervals') }} using (interval_start)
