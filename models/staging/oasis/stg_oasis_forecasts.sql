-- OASIS's forecasts, one row per area, interval and run. CISO's solar and wind are the sums of its
-- hubs, and each run of the evaluation has the last load forecast that was published before it.
{{ config(materialized='table') }}

with readings as not materialized (
    select
        baa,
        interval_start,
        report,
        run,
        kind,
        hub,
        issued_at,
        mw,
        published_at,
        source_file
    from {{ source('raw', 'oasis_readings') }}
    where not is_superseded and run is distinct from 'DAM'
),

-- A hub can start mid-history. It is due from its first row on.
hubs_due as (
    select
        kind,
        min(interval_start) as first_start,
        count(*) over (partition by kind order by min(interval_start)) as hubs
    from readings
    where report = 'SLD_REN_FCST' and hub is not null
    group by kind, hub
),

hub_sums as (
    select
        baa,
        interval_start,
        run,
        kind,
        max(mw) filter (where hub is null) as total_mw,
        count(hub) as hubs,
        -- Decimals add up alike in any order.
        sum(mw::decimal(18, 9))::double as sum_mw,
        max(published_at) as published_at,
        min(source_file) as source_file
    from readings
    where report = 'SLD_REN_FCST'
    group by baa, interval_start, run, kind
),

-- A posted total wins over its hubs. A sum that lacks a hub is a gap.
renewables as (
    select
        sums.baa,
        sums.interval_start,
        sums.run,
        {%- for kind in ['SOLAR', 'WIND'] %}
            max(coalesce(sums.total_mw, if(sums.hubs = due.hubs, sums.sum_mw, null)))
            filter (where sums.kind = '{{ kind }}') as {{ kind | lower }}_mw,
        {%- endfor %}
        max(sums.published_at) as published_at,
        min(sums.source_file) as source_file
    from hub_sums as sums
    asof left join hubs_due as due
        on sums.kind = due.kind and sums.interval_start >= due.first_start
    group by sums.baa, sums.interval_start, sums.run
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
    from readings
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
full join renewables using (baa, interval_start, run)
