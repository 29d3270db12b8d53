-- What OASIS's figures mean: a view `posted_<table>` for each input table that they add to.
-- `readings` has the figures of some days, and `hub_starts` each hub's first time on any day.

-- OASIS's forecasts, one row per area, interval and run. CISO's solar and wind are the sums of its
-- hubs, and each run of the evaluation has the last load forecast that was published before it.
create or replace temp view every_forecast as
-- The later download of a day-ahead figure wins. Two that differ, in no known order, are a gap.
with day_ahead as (
    select * from readings
    where run = 'DAM'
    qualify (
        published_at < max(published_at) over (partition by baa, interval_start, report, kind, hub)
    ) is not true
),

figures as not materialized (
    select baa, interval_start, report, run, kind, hub, mw, published_at, source_file
    from readings
    where run != 'DAM'
    union all
    select
        baa, interval_start, report, run, kind, hub,
        if(min(mw) = max(mw), min(mw), null), max(published_at), min(source_file)
    from day_ahead
    group by baa, interval_start, report, run, kind, hub
),

-- A hub can start mid-history. It is due from its first row on.
hubs_due as (
    select *, count(*) over (partition by is_day_ahead, kind order by first_start) as hubs
    from hub_starts
),

hub_sums as (
    select
        baa,
        interval_start,
        run,
        kind,
        max(mw) filter (where hub is null) as total_mw,
        count(mw) filter (where hub is not null) as hubs,
        -- Decimals add up alike in any order.
        sum(mw::decimal(18, 9))::double as sum_mw,
        max(published_at) as published_at,
        min(source_file) as source_file
    from figures
    where report = 'SLD_REN_FCST'
    group by baa, interval_start, run, kind
),

-- A posted total wins over its hubs. A sum that lacks a hub is a gap.
totals as (
    select sums.*, coalesce(sums.total_mw, if(sums.hubs = due.hubs, sums.sum_mw, null)) as mw
    from hub_sums as sums
    asof left join hubs_due as due
        on
            (sums.run = 'DAM') = due.is_day_ahead
            and sums.kind = due.kind
            and sums.interval_start >= due.first_start
),

renewables as (
    select
        baa,
        interval_start,
        run,
        max(mw) filter (where kind = 'SOLAR') as solar_mw,
        max(mw) filter (where kind = 'WIND') as wind_mw,
        max(published_at) as published_at,
        min(source_file) as source_file
    from totals
    group by baa, interval_start, run
),

-- A run comes this long before its hour. A download from before then may lack its forecast.
known_to_runs as (
    select
        readings.baa,
        readings.interval_start,
        runs.run,
        readings.kind,
        readings.issued_at,
        readings.mw,
        readings.published_at,
        readings.source_file,
        to_timestamp(epoch_ms(readings.interval_start) // 3600000 * 3600 - runs.minutes * 60)
            as run_at
    from readings
    cross join (values ('T-75', 75), ('T-55', 55)) as runs (run, minutes)
    where
        readings.report = 'SLD_SF_EVAL_DMD_FCST'
        and readings.issued_at < run_at
        and coalesce(readings.published_at >= run_at, true)
),

loads as (
    select
        baa,
        interval_start,
        run,
        mw as load_mw,
        false as is_load_hourly,
        published_at,
        source_file
    from figures
    where report = 'SLD_FCST'
    union all
    -- Several runs advise on one interval. Errors are measured from the last of them.
    select
        baa,
        interval_start,
        'FMM_ADVISORY' as run,
        arg_max(mw, coalesce(issued_at, interval_start)) as load_mw,
        false as is_load_hourly,
        max(published_at) as published_at,
        min(source_file) as source_file
    from readings
    where report = 'SLD_ADV_FCST'
    group by baa, interval_start
    union all
    -- The tests are of 15 minutes, so the hourly forecast only stands in.
    select
        baa,
        interval_start,
        run,
        coalesce(
            arg_max(mw, issued_at) filter (where kind = '15MIN'), arg_max(mw, issued_at)
        ) as load_mw,
        bool_and(kind = 'HOURLY') as is_load_hourly,
        max(published_at) as published_at,
        min(source_file) as source_file
    from known_to_runs
    group by baa, interval_start, run
)

select
    baa,
    interval_start,
    run,
    loads.load_mw,
    renewables.solar_mw,
    renewables.wind_mw,
    coalesce(loads.is_load_hourly, false) as is_load_hourly,
    greatest(loads.published_at, renewables.published_at) as published_at,
    least(loads.source_file, renewables.source_file) as source_file
from loads
full join renewables using (baa, interval_start, run);

create or replace temp view posted_forecasts as
select * from every_forecast where run != 'DAM';

create or replace temp view posted_day_ahead_forecasts as
select * exclude (run, is_load_hourly) from every_forecast where run = 'DAM';

-- OASIS's transfers as net imports, one row per area, interval and market. Its total counts exports
-- as positive, and wins over the sum of the ties. A sum that lacks one of the day's ties is a gap.
create or replace temp view posted_market_results as
with days as (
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
        run as market,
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
        run as market,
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
    coalesce(totals.transfer_mw, sums.transfer_mw) as net_transfer_mw,
    true as has_net_transfer_mw,
    sums.dispute,
    greatest(totals.published_at, sums.published_at) as published_at,
    coalesce(sums.source_file, totals.source_file) as source_file
from totals
full join sums using (baa, interval_start, market);

-- OASIS's inputs of the flexibility test, one row per area, interval, run and direction.
create or replace temp view posted_reported_requirements as
select
    baa,
    interval_start,
    run,
    lower(kind) as direction,
    max(mw) filter (where item = 'FLEX_RAMP_REQ_MW') as requirement_mw,
    -- Despite its name, this is the uncertainty that is left after the benefit.
    max(mw) filter (where item = 'DIVERSITY_BENEFIT_UC') as net_uncertainty_mw,
    max(mw) filter (where item = 'NET_IMPORT_CAPABILITY') as net_import_capability_mw,
    max(mw) filter (where item = 'NET_EXPORT_CAPABILITY') as net_export_capability_mw,
    max(mw) filter (where item = 'CREDIT') as credit_mw,
    max(published_at) as published_at,
    min(source_file) as source_file
from readings
where report = 'ENE_EIM_FLEX_RAMP_INPUT'
group by baa, interval_start, run, kind;

-- OASIS's ramping requirement of each area, as a magnitude in both directions.
create or replace temp view posted_reported_uncertainty as
select
    baa,
    interval_start,
    run,
    lower(kind) as direction,
    abs(mw) as uncertainty_mw,
    published_at,
    source_file
from readings
where report = 'ENE_FLEX_RAMP_REQT' and baa != 'EIM_AREA';

-- OASIS's transfer limits as net imports: it counts exports as positive. A limit on imports follows
-- an upward failure. Some force an export, so they include base transfers and none is added.
create or replace temp view posted_transfer_limits as
select
    baa,
    interval_start,
    run as market,
    if(kind = 'IMPORT', 'up', 'down') as direction,
    0 - mw as limit_mw,
    published_at,
    source_file
from readings
-- A limit of nines means that there is none.
where report = 'ENE_EIM_TRANSFER_LIMITS' and abs(mw) is distinct from 9999;
