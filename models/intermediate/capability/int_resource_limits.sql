-- The range in which each resource can run: its bid, less outages, reserves and any shortage of
-- sun or wind. One that does not bid is held at its forecast or schedule.
with resources as (
    select
        *,
        coalesce(is_variable, false) as needs_forecast,
        kind = 'generation' and not needs_forecast as has_ramp_limits,
        coalesce(ramp_rate_mw_per_min, if(has_ramp_limits, null, 'infinity'::double)) as rate_up,
        coalesce(ramp_down_rate_mw_per_min, rate_up) as rate_down
    from {{ ref('stg_resources') }}
),

expected as (
    select * from {{ batch_of('int_resource_days') }}
    where expects_forecast
),

offers as (
    select
        schedules.baa,
        schedules.resource_id,
        schedules.interval_start,
        schedules.trade_date,
        schedules.hour_ending,
        schedules.interval_number,
        schedules.run,
        resources.kind,
        resources.fuel,
        resources.is_dispatchable,
        resources.rate_up,
        resources.rate_down,
        resources.start_minutes,
        schedules.base_schedule_mw,
        schedules.start_schedule_mw,
        schedules.economic_min_mw,
        schedules.economic_max_mw,
        schedules.forecast_mw,
        resources.needs_forecast or schedules.forecast_mw is not null as follows_forecast,
        schedules.economic_max_mw - if(schedules.has_derate_mw, schedules.derate_mw, 0)
            as derated_max_mw,
        if(schedules.has_ancillary_up_mw, schedules.ancillary_up_mw, 0) as reserved_up_mw,
        if(schedules.has_rerate_mw, schedules.rerate_mw, 0)
        + if(schedules.has_ancillary_down_mw, schedules.ancillary_down_mw, 0) as reserved_down_mw,
        not schedules.has_derate_mw or not schedules.has_rerate_mw
        or not schedules.has_ancillary_up_mw or not schedules.has_ancillary_down_mw
            as lacks_adjustments,
        {{ flags_where({
            'outages or reserves taken as zero': 'lacks_adjustments',
            'supplied value missing': 'expected.expects_forecast and not follows_forecast',
        }) }} as caveat_flags,
        -- Storage that idles at zero is running.
        resources.has_ramp_limits and resources.is_dispatchable and not coalesce(
            schedules.is_online, schedules.start_schedule_mw != 0 or schedules.economic_min_mw < 0
        ) as is_off
    from {{ batch_of('stg_resource_schedules') }} as schedules
    left join resources using (baa, resource_id)
    left join expected using (baa, resource_id, trade_date)
),

available as (
    select
        *,
        if(follows_forecast, forecast_mw, base_schedule_mw) as planned_mw,
        if(follows_forecast, {{ lesser('derated_max_mw', 'forecast_mw') }}, derated_max_mw)
        - reserved_up_mw as biddable_mw,
        -- No outage turns a generator into a load.
        least(economic_min_mw, 0) as idle_mw
    from offers
),

ceilings as (
    select
        *,
        case
            when is_dispatchable then {{ greater('biddable_mw', 'idle_mw') }}
            when is_dispatchable is null then null
            when economic_max_mw is null then planned_mw
            else {{ lesser('planned_mw', greater('derated_max_mw', 'idle_mw')) }}
        end as upper_limit_mw
    from available
)

select
    baa,
    resource_id,
    interval_start,
    trade_date,
    hour_ending,
    interval_number,
    run,
    kind,
    fuel,
    is_dispatchable,
    is_off,
    lacks_adjustments,
    caveat_flags,
    rate_up,
    rate_down,
    start_minutes,
    base_schedule_mw,
    start_schedule_mw,
    economic_min_mw,
    upper_limit_mw,
    case
        when is_dispatchable is not true then upper_limit_mw
        -- A unit that is scheduled off need not hold its minimum.
        when base_schedule_mw = 0 and economic_min_mw > 0 then 0
        else economic_min_mw + reserved_down_mw
    end as lower_limit_mw
from ceilings
