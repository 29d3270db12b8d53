-- Each generator's range and ramp in a case, from its limits in the final test. Commitment is
-- given: by the unit's recorded FMM schedule, or else by its last one and its base schedule.
{{ config(materialized='table') }}

with first_schedules as (
    select
        baa,
        min(interval_start) as first_start
    from {{ ref('stg_fmm_schedules') }}
    group by baa
),

units as (
    select
        runs.market,
        runs.case_start,
        runs.hour_start,
        limits.*,
        preceding.schedule_mw as preceding_mw,
        coalesce(preceding.schedule_mw, limits.start_schedule_mw) as start_mw,
        limits.is_dispatchable and {{ needs_start() }} and if(
            recorded.schedule_mw is not null,
            recorded.schedule_mw = 0 and (limits.is_off or limits.economic_min_mw > 0),
            limits.is_off and limits.base_schedule_mw = 0 and coalesce(preceding_mw, 0) = 0
        ) as stays_off,
        limits.is_dispatchable
        and firsts.first_start < runs.case_start + interval 1 hour
        and (
            -- At the top of the hour, the schedule before it is the preceding one.
            coalesce(preceding_mw, if(runs.case_start = runs.hour_start, start_mw, null)) is null
            or (recorded.schedule_mw is null and {{ needs_start() }})
        )
        and not {{ absent_means_offline() }} as lacks_fmm_schedule,
        -- A unit that FMM ran holds its minimum, even with no base schedule.
        if(
            limits.is_dispatchable and recorded.schedule_mw >= limits.economic_min_mw,
            {{ greater('limits.lower_limit_mw', 'limits.economic_min_mw') }},
            limits.lower_limit_mw
        ) as floor_mw
    from {{ ref('int_resource_limits') }} as limits
    inner join {{ ref('int_rerun_intervals') }} as runs
        on limits.interval_start = runs.interval_start
    left join {{ ref('stg_fmm_schedules') }} as preceding
        on
            limits.baa = preceding.baa
            and limits.resource_id = preceding.resource_id
            and runs.case_start - interval 15 minute = preceding.interval_start
    left join {{ ref('stg_fmm_schedules') }} as recorded
        on
            limits.baa = recorded.baa
            and limits.resource_id = recorded.resource_id
            and limits.interval_start = recorded.interval_start
    left join first_schedules as firsts on limits.baa = firsts.baa
    where limits.run = 'T-40' and coalesce(limits.kind, 'generation') = 'generation'
),

ranges as (
    select
        *,
        -- A derate below the minimum wins over it.
        if(stays_off, 0, {{ lesser('floor_mw', 'upper_limit_mw') }}) as min_mw,
        if(stays_off, 0, upper_limit_mw) as max_mw,
        max_mw > min_mw as is_movable,
        -- Without the preceding FMM schedule, it has had since the top of the hour to move.
        if(market = 'FMM' and preceding_mw is null, interval_number, 1) as ramp_intervals,
        if(is_movable, rate_up * ramp_intervals, 'infinity') as ramp_up_mw_per_min,
        if(is_movable, rate_down * ramp_intervals, 'infinity') as ramp_down_mw_per_min
    from units
)

select
    market,
    case_start,
    hour_start,
    interval_start,
    baa,
    resource_id,
    coalesce(start_mw, 0) as start_mw,
    min_mw,
    max_mw,
    ramp_up_mw_per_min,
    ramp_down_mw_per_min,
    is_movable,
    is_movable and ramp_intervals > 1 as is_start_distant,
    lacks_fmm_schedule,
    case
        when kind is null then 'has no kind in resources'
        when is_movable is null then 'lacks a limit'
        when ramp_up_mw_per_min is null then 'has no ramp rate'
        when start_mw is null and isfinite(ramp_up_mw_per_min + ramp_down_mw_per_min)
            then 'has no starting schedule'
    end as gap
from ranges
