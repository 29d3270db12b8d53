-- OASIS's transfers as net imports, one row per area, interval and market. Its total counts exports
-- as positive, and wins over the sum of the ties. A sum that lacks one of the day's ties is a gap.
{{ config(materialized='ephemeral') }}

with readings as not materialized (
    select
        baa,
        interval_start,
        report,
        run as market,
        kind,
        tie,
        other_baa,
        layout,
        mw,
        published_at,
        source_file
    from {{ source('raw', 'oasis_readings') }}
    where not is_superseded
),

days as (
    select
        interval_start,
        timezone('America/Los_Angeles', interval_start)::date as trade_date
    from readings
    where report = 'ENE_EIM_TRANSFER_TIE'
    group by interval_start
),

flows as not materialized (
    select
        baa,
        interval_start,
        market,
        trade_date,
        tie,
        layout,
        other_baa,
        kind,
        if(kind = 'I', mw, -mw)::decimal(18, 9) as import_mw,
        published_at,
        source_file
    from readings
    inner join days using (interval_start)
    where report = 'ENE_EIM_TRANSFER_TIE'
),

flows_due as (
    select
        baa,
        market,
        trade_date,
        tie,
        layout,
        count(distinct concat(kind, other_baa)) as flows
    from flows
    group by baa, market, trade_date, tie, layout
),

-- A tie of the 5-minute market is in the earlier markets too.
ties_due as (
    select
        own.baa,
        own.market,
        own.trade_date,
        count(distinct others.tie) as ties
    from flows_due as own
    inner join flows_due as others
        on
            own.baa = others.baa
            and own.trade_date = others.trade_date
            and others.market in (own.market, 'RTD')
    group by own.baa, own.market, own.trade_date
),

-- One source gives a tie's imports and exports, and another only their difference.
by_layout as (
    select
        baa,
        flows.interval_start,
        market,
        trade_date,
        tie,
        if(count(flows.import_mw) = flows_due.flows, sum(flows.import_mw), null) as import_mw,
        max(flows.published_at) as published_at,
        min(flows.source_file) as source_file
    from flows
    inner join flows_due using (baa, market, trade_date, tie, layout)
    group by baa, flows.interval_start, market, trade_date, tie, layout, flows_due.flows
    -- The later source wins, among those that have the whole tie.
    qualify not coalesce(
        max(flows.published_at) < max(
            if(count(flows.import_mw) = flows_due.flows, max(flows.published_at), null)
        ) over (partition by baa, flows.interval_start, market, tie),
        false
    )
),

ties as (
    select
        baa,
        interval_start,
        market,
        trade_date,
        min(import_mw) as lowest_mw,
        max(import_mw) as highest_mw,
        if(round(highest_mw - lowest_mw, 3) = 0, lowest_mw, null) as tie_mw,
        case
            when round(highest_mw - lowest_mw, 3) > 0 then format(
                'tie {} imports {} in {}, but {} in {}',
                tie, lowest_mw::double, arg_min(source_file, import_mw),
                highest_mw::double, arg_max(source_file, import_mw)
            )
        end as dispute,
        max(published_at) as published_at,
        min(source_file) as source_file
    from by_layout
    group by baa, interval_start, market, trade_date, tie
),

sums as (
    select
        baa,
        ties.interval_start,
        market,
        if(count(ties.tie_mw) = ties_due.ties, sum(ties.tie_mw)::double, null) as transfer_mw,
        min(ties.dispute) as dispute,
        max(ties.published_at) as published_at,
        min(ties.source_file) as source_file
    from ties
    inner join ties_due using (baa, market, trade_date)
    group by baa, ties.interval_start, market, ties_due.ties
),

totals as (
    select
        baa,
        interval_start,
        market,
        0 - mw as transfer_mw,
        published_at,
        source_file
    from readings
    where report = 'ENE_EIM_TRANSFER'
)

select
    baa,
    interval_start,
    market,
    coalesce(totals.transfer_mw, sums.transfer_mw) as transfer_mw,
    sums.dispute,
    greatest(totals.published_at, sums.published_at) as published_at,
    coalesce(sums.source_file, totals.source_file) as source_file
from totals
full join sums using (baa, interval_start, market)
