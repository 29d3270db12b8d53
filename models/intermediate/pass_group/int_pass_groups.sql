-- The areas that passed both tests, in the run that the regression uses and in the run that the
-- forecasts use. A group is unknown while any area tested that day has no verdict in its run.
{{ config(materialized='table') }}

with runs as materialized (
    select
        interval_start,
        trade_date,
        run,
        direction,
        list(baa) as areas,
        count(is_failed) as verdicts,
        array_to_string(list_sort(list(baa) filter (where not is_failed)), ',') as members
    from {{ ref('int_interval_outcomes') }}
    group by interval_start, trade_date, run, direction
),

days as (
    select
        trade_date,
        count(distinct baa)::integer as tested_areas
    from (select
        trade_date,
        unnest(areas) as baa
    from runs) as tested
    group by trade_date
),

known as (
    select
        runs.*,
        days.tested_areas,
        if(runs.verdicts = days.tested_areas, coalesce(runs.members, ''), null) as pass_group
    from runs
    inner join days using (trade_date)
)

select
    interval_start,
    known.direction,
    calendar.trade_date,
    calendar.hour_ending,
    calendar.clock_hour,
    sources.interval_number,
    known.tested_areas,
    max(if(known.run = sources.regression_run, known.pass_group, null)) as regression_group,
    max(if(known.run = sources.forecast_run, known.pass_group, null)) as forecast_group
from known
inner join {{ ref('dim_intervals') }} as calendar using (interval_start)
inner join {{ ref('pass_group_runs') }} as sources
    on calendar.fmm_interval_number = sources.interval_number
group by all
