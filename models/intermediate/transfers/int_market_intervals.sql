-- Each market's transfer, conformance and demand, with hourly HASP rows spread over their hour.
-- Demand is the market's load forecast plus conformance, pump load, losses and other demand. It is
-- unknown without conformance. A transfer without its base is used only on a day that has no other,
-- so that the markets are never compared on different footings.
{{ config(materialized='table_by_month') }}

with days as (
    select
        baa,
        trade_date,
        count(net_transfer_mw) = 0 and count(transfer_without_base_mw) > 0 as lacks_base,
        bool_or(bool_or(has_other_demand_mw)) over (partition by baa order by trade_date)
            as has_had_other_demand
    from {{ ref('stg_market_results') }}
    group by baa, trade_date
),

supplied as not materialized (
    select * replace (if(lacks_base, transfer_without_base_mw, net_transfer_mw) as net_transfer_mw)
    from {{ ref('stg_market_results') }}
    left join days using (baa, trade_date)
),

results as (
    {{ with_hasp_spread('supplied', 'market', [
        'net_transfer_mw', 'load_conformance_mw', 'pump_load_mw', 'losses_mw', 'other_demand_mw'
    ], has_flags=true) }}
),

loads as (
    {{ with_hasp_spread(ref('fct_forecasts'), 'run', ['load_mw']) }}
)

select
    results.baa,
    results.interval_start,
    results.market,
    calendar.trade_date,
    calendar.clock_hour,
    calendar.fmm_interval_start,
    if(results.market = 'RTD', 12, 4) as intervals_per_hour,
    results.has_net_transfer_mw,
    results.net_transfer_mw,
    {{ flags_where({'base transfers left out': 'days.lacks_base'}) }}
        as transfer_flags,
    results.has_load_conformance_mw,
    results.load_conformance_mw,
    loads.load_mw,
    loads.load_mw
    + results.load_conformance_mw
    + {{ market_adjustment('results', 'pump_load_mw') }}
    + {{ market_adjustment('results', 'losses_mw') }}
    + {{ market_adjustment('results', 'other_demand_mw') }} as demand_mw,
    not results.has_pump_load_mw
    or not results.has_losses_mw
    or (days.has_had_other_demand is true and not results.has_other_demand_mw)
        as lacks_demand_sources
from results
inner join {{ batch_of('dim_intervals') }} as calendar
    on results.interval_start = calendar.interval_start
left join days
    on results.baa = days.baa and calendar.trade_date = days.trade_date
left join loads
    on
        results.baa = loads.baa
        and results.interval_start = loads.interval_start
        and results.market = loads.market
