-- Demand in the final test and in each market, and the net demand that FMM has and the capacity
-- test lacks, by source. RTD's is the mean of its three intervals. A change is later less earlier.
-- CISO's real-time low-priority and economic exports are as supplied, or else as they cleared.
{{ config(materialized='table_by_month') }}

with markets as (
    select
        baa,
        fmm_interval_start as interval_start,
        max(demand_mw) filter (where market = 'HASP') as hasp_mw,
        max(demand_mw) filter (where market = 'FMM') as fmm_mw,
        case
            when count(demand_mw) filter (where market = 'RTD') = 3
                then avg(demand_mw) filter (where market = 'RTD')
        end as rtd_mw,
        max(load_mw) filter (where market = 'FMM') as fmm_load_mw,
        bool_or(lacks_demand_sources) as lacks_demand_sources
    from {{ batch_of('int_market_intervals') }}
    group by all
    having count(load_mw) > 0
),

test_loads as (
    select * from {{ batch_of('int_run_forecasts') }}
    where run = 'T-40'
),

fmm as (
    select * from {{ batch_of('stg_market_results') }}
    where market = 'FMM'
),

exports as (
    select
        baa,
        interval_start as hour_start,
        real_time_export_mw + economic_export_mw as cleared_mw,
        {{ has_flag('one side of the bids absent') }} as lacks_a_side
    from {{ ref('fct_net_positions') }}
)

select
    markets.baa,
    markets.interval_start,
    calendar.trade_date,
    calendar.hour_ending,
    calendar.fmm_interval_number as interval_number,
    test_loads.load_mw as test_mw,
    markets.hasp_mw,
    markets.fmm_mw,
    markets.rtd_mw,
    fmm_mw - hasp_mw as hasp_to_fmm_mw,
    rtd_mw - fmm_mw as fmm_to_rtd_mw,
    rtd_mw - hasp_mw as hasp_to_rtd_mw,
    markets.fmm_load_mw - test_mw as timing_mw,
    fmm.load_conformance_mw as conformance_mw,
    fmm.pump_load_mw,
    fmm.losses_mw,
    fmm.other_demand_mw,
    fmm.intertie_ramping_mw,
    0 - fmm.unbid_generation_mw as unbid_generation_mw,
    case
        when markets.baa = 'CISO' and rules.omits_low_priority_exports
            then if(fmm.has_low_priority_export_mw, fmm.low_priority_export_mw, exports.cleared_mw)
    end as low_priority_exports_mw,
    {{ caveat_columns(flags_where({'demand sources not supplied': "markets.lacks_demand_sources
        or not (fmm.has_intertie_ramping_mw and fmm.has_unbid_generation_mw)
        or (markets.baa = 'CISO' and rules.omits_low_priority_exports
            and low_priority_exports_mw is null)",
        'one side of the bids absent': 'exports.lacks_a_side and low_priority_exports_mw is not null
            and fmm.has_low_priority_export_mw is not true',
    }, ['test_loads.load_flags'])) }},
    fmm_mw - test_mw + coalesce(low_priority_exports_mw, 0)
    + {{ market_adjustment('fmm', 'intertie_ramping_mw') }}
    - {{ market_adjustment('fmm', 'unbid_generation_mw') }} as untested_mw
from markets
inner join {{ batch_of('dim_intervals') }} as calendar
    on markets.interval_start = calendar.interval_start
inner join {{ ref('dim_trade_dates') }} as rules on calendar.trade_date = rules.trade_date
left join exports
    on markets.baa = exports.baa and calendar.hour_start = exports.hour_start
left join test_loads
    on markets.baa = test_loads.baa and markets.interval_start = test_loads.interval_start
left join fmm
    on markets.baa = fmm.baa and markets.interval_start = fmm.interval_start
