-- The areas that passed both tests, in the run that the regression uses and in the run that the
-- forecasts use. An invalid failure is a pass. A group is unknown while any member has neither
-- failed a test nor passed both. It has the caveats of the verdicts in those two runs.
{{ config(materialized='table_by_month') }}

with results as not materialized (
    select
        baa,
        interval_start,
        trade_date,
        run,
        direction,
        caveat_flags,
        is_failed and not is_invalid as is_valid_failure
    from {{ batch_of('fct_test_results') }}
),

tested as (
    select distinct
        trade_date,
        baa
    from results
),

days as (
    select
        trade_date,
        list_sort(list(distinct baa)) as areas,
        count(distinct tested.baa)::integer as tested_areas
    from {{ batch_of('int_members') }}
    left join tested using (trade_date, baa)
    group by trade_date
),

failures as (
    select distinct
        baa,
        interval_start,
        run,
        direction,
        true as is_out
    from results
    where is_valid_failure
),

failed as (
    select
        interval_start,
        run,
        direction,
        list(baa) as areas
    from failures
    group by interval_start, run, direction
),

runs as (
    select
        interval_start,
        results.trade_date,
        run,
        direction,
        count(if(failures.is_out, null, results.is_valid_failure)) as passes,
        {{ flags_of_all('results.caveat_flags') }} as caveat_flags
    from results
    semi join {{ batch_of('int_members') }} using (baa, trade_date)
    left join failures using (baa, interval_start, run, direction)
    group by interval_start, results.trade_date, run, direction
),

known as (
    select
        interval_start,
        run,
        direction,
        days.tested_areas,
        len(days.areas)::integer as member_areas,
        runs.caveat_flags,
        list_filter(days.areas, lambda code: not coalesce(list_contains(failed.areas, code), false))
            as members,
        if(runs.passes = 2 * len(members), coalesce(list_aggr(members, 'string_agg'), ''), null)
            as pass_group
    from runs
    inner join days using (trade_date)
    left join failed using (interval_start, run, direction)
)

select
    interval_start,
    known.direction,
    calendar.trade_date,
    calendar.hour_ending,
    calendar.clock_hour,
    sources.interval_number,
    known.tested_areas,
    known.member_areas,
    {{ flags_of_all(
        'if(known.run in (sources.regression_run, sources.forecast_run), known.caveat_flags, 0)'
    ) }} as caveat_flags,
    max(if(known.run = sources.regression_run, known.pass_group, null)) as regression_group,
    max(if(known.run = sources.forecast_run, known.pass_group, null)) as forecast_group
from known
inner join {{ batch_of('dim_intervals') }} as calendar using (interval_start)
inner join {{ ref('pass_group_runs') }} as sources
    on calendar.fmm_interval_number = sources.interval_number
group by all
