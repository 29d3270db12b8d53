-- What each area's generators, intertie bids and transfers must meet, and the bounds on its
-- transfers after a failed test. Each row has the caveats of what the area brings to the case.
{{ config(materialized='table') }}

with runs as (
    select * from {{ ref('int_rerun_intervals') }}
),

fleets as (
    select
        market,
        units.case_start,
        units.interval_start,
        baa,
        bool_or(resources.is_variable or lower(resources.fuel) in ('solar', 'wind'))
            as has_variable,
        bool_or(units.lacks_fmm_schedule) as lacks_fmm_schedule
    from {{ ref('int_rerun_units') }} as units
    left join {{ ref('stg_resources') }} as resources using (baa, resource_id)
    group by all
),

members as (
    select
        market,
        case_start,
        baa
    from fleets
    union
    select
        market,
        case_start,
        to_baa as baa
    from {{ ref('int_rerun_paths') }}
    where to_baa is not null
),

-- An hourly HASP row stands for its four intervals, so each interval takes its hour's latest row.
renewables as (
    select
        runs.market,
        runs.interval_start,
        forecasts.baa,
        arg_max_null(forecasts.solar_mw + forecasts.wind_mw, forecasts.interval_start) as output_mw,
        {{ flags_of_all('forecasts.caveat_flags') }} as caveat_flags
    from {{ ref('fct_forecasts') }} as forecasts
    inner join {{ rows_standing_for('runs') }} as runs
        on forecasts.run = runs.market and forecasts.interval_start = runs.row_start
    group by all
),

components as (
    select
        runs.market,
        runs.interval_start,
        results.baa,
        arg_max_null(
            {{ market_adjustment('results', 'intertie_ramping_mw') }}
            - {{ market_adjustment('results', 'unbid_generation_mw') }},
            results.interval_start
        ) as added_demand_mw
    from {{ ref('stg_market_results') }} as results
    inner join {{ rows_standing_for('runs') }} as runs
        on results.market = runs.market and results.interval_start = runs.row_start
    group by all
),

short_cases as (
    select distinct
        market,
        case_start
    from runs
    inner join {{ ref('int_members') }} using (trade_date)
    anti join members using (market, case_start, baa)
),

-- A generator or tie with rows on the day or the days either side belongs in the case.
short_of_units as (
    select distinct
        market,
        case_start,
        baa
    from runs
    inner join {{ ref('int_resource_days') }} as expected using (trade_date)
    anti join {{ ref('int_rerun_units') }} using (market, case_start, baa, resource_id)
    where expected.kind = 'generation' and not {{ absent_means_offline() }}
),

tie_days as (
    select distinct
        baa,
        tie_id,
        unnest([trade_date - 1, trade_date, trade_date + 1]) as trade_date
    from {{ ref('stg_ties') }}
    where other_baa is not null
),

short_of_ties as (
    select distinct
        market,
        case_start,
        baa
    from runs
    inner join tie_days using (trade_date)
    anti join {{ ref('stg_ties') }} using (baa, tie_id, interval_start)
),

areas as (
    select
        market,
        case_start,
        runs.hour_start,
        interval_start,
        baa,
        fleets.baa is not null as has_fleet,
        markets.load_conformance_mw,
        not markets.has_load_conformance_mw as lacks_conformance,
        {{ flags_where({
            'demand sources not supplied': 'markets.lacks_demand_sources',
            'FMM schedule absent': 'fleets.lacks_fmm_schedule',
            'resource absent': 'short_of_units.baa is not null',
            'tie absent': 'short_of_ties.baa is not null',
            'member absent from the rerun': 'short_cases.market is not null',
            'one side of the bids absent': 'one_sided.baa is not null',
        }, ['if(fleets.has_variable, 0, renewables.caveat_flags)']) }} as caveat_flags,
        markets.demand_mw + components.added_demand_mw as gross_demand_mw,
        -- An area whose generators include sun or wind gets none from the forecast.
        if(fleets.has_variable, 0, renewables.output_mw) as renewable_mw,
        market = 'FMM' or coalesce({{ setting('rerun_caps_hasp', 'boolean') }}, true) as is_capped
    from members
    inner join runs using (market, case_start)
    left join {{ one_sided_days() }} as one_sided using (baa, trade_date)
    left join fleets using (market, case_start, interval_start, baa)
    left join {{ ref('int_market_intervals') }} as markets using (market, interval_start, baa)
    left join renewables using (market, interval_start, baa)
    left join components using (market, interval_start, baa)
    left join short_cases using (market, case_start)
    left join short_of_units using (market, case_start, baa)
    left join short_of_ties using (market, case_start, baa)
)

select
    areas.market,
    areas.case_start,
    areas.hour_start,
    areas.interval_start,
    areas.baa,
    areas.load_conformance_mw,
    areas.gross_demand_mw - areas.renewable_mw - interchange.fixed_import_mw as demand_mw,
    {{ flags_where(
        {'limits not known': 'areas.is_capped and bounds.has_verdicts is not true'},
        ['areas.caveat_flags', 'bounds.caveat_flags']
    ) }} as caveat_flags,
    bounds.min_transfer_mw,
    bounds.max_transfer_mw,
    case
        when not areas.has_fleet then 'has no generator in the T-40 resource_schedules'
        when areas.lacks_conformance then 'lacks load conformance'
        when areas.gross_demand_mw is null then 'lacks a load forecast or market result'
        when areas.renewable_mw is null then 'lacks a solar or wind forecast'
        when interchange.gap is not null then interchange.gap
        when bounds.lacks_limit then 'failed a test, and its transfer limit is unknown'
    end as gap
from areas
left join {{ ref('int_rerun_interchange') }} as interchange
    on areas.baa = interchange.baa and areas.interval_start = interchange.interval_start
left join {{ ref('int_rerun_limits') }} as bounds
    on
        areas.market = bounds.market
        and areas.baa = bounds.baa
        and areas.interval_start = bounds.interval_start
