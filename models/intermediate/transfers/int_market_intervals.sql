-- Each market's transfer, conformance and demand, with hourly HASP rows spread over their hour.
-- Demand is the market's load forecast plus conformance, pump load, losses and other demand.
{{ config(materialized='table') }}

with results as (
    {{ with_hasp_spread(ref('stg_market_results'), 'market', [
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
    results.has_load_conformance_mw,
    results.load_conformance_mw,
    loads.load_mw,
    loads.load_mw
    + {{ market_adjustment('results', 'load_conformance_mw') }}
    + {{ market_adjustment('results', 'pump_load_mw') }}
    + {{ market_adjustment('results', 'losses_mw') }}
    + {{ market_adjustment('results', 'other_demand_mw') }} as demand_mw
from results
inner join {{ ref('dim_intervals') }} as calendar
    on results.interval_start = calendar.interval_start
left join loads
    on
        results.baa = loads.baa
        and results.interval_start = loads.interval_start
        and results.market = loads.market
