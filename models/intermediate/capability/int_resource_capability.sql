-- Bid range is the room between a resource's base schedule and its limits. Ramp is how far it can
-- move from its schedule before the hour, in 15, 30, 45 and 60 minutes. Both are found as a rise
-- and a fall of its own megawatts, and then swapped for exports, where a fall adds supply.
with limits as (
    select
        *,
        upper_limit_mw - base_schedule_mw as headroom_mw,
        base_schedule_mw - lower_limit_mw as footroom_mw,
        is_off and base_schedule_mw = 0
        and start_minutes > coalesce({{ setting('long_start_minutes', 'double') }}, 255)
            as is_long_start
    from {{ ref('int_resource_limits') }}
),

rises as (
    select
        *,
        if(not is_dispatchable, 0, {{ greater('headroom_mw', 0) }}) as bid_rise_mw,
        if(not is_dispatchable, 0, {{ greater('footroom_mw', 0) }}) as bid_fall_mw,
        {{ resource_rise('start_schedule_mw', 'is_off') }} as rise_mw,
        if(
            not is_dispatchable,
            start_schedule_mw - lower_limit_mw,
            {{ ramp_down_capability(
                'start_schedule_mw', 'lower_limit_mw', 'rate_down', '15 * interval_number'
            ) }}
        ) as free_fall_mw
    from limits
),

falls as (
    select
        *,
        -- What an outage or a forecast takes away is a fall, at any ramp rate.
        {{ greater('free_fall_mw', '0 - rise_mw') }} as fall_mw,
        case when is_long_start then bid_rise_mw when not is_long_start then 0 end as long_start_mw
    from rises
),

counted as (
    select
        *,
        if(
            coalesce({{ setting('exclude_long_start', 'boolean') }}, false),
            bid_rise_mw - long_start_mw,
            bid_rise_mw
        ) as counted_rise_mw,
        upper_limit_mw - start_schedule_mw - rise_mw as beyond_rise_mw,
        {{ greater('start_schedule_mw - fall_mw - lower_limit_mw', 0) }} as beyond_fall_mw
    from falls
),

gaps as (
    select
        *,
        {{ lesser('counted_rise_mw', 'beyond_rise_mw') }} as slow_rise_mw,
        {{ lesser('bid_fall_mw', 'beyond_fall_mw') }} as slow_fall_mw,
        {{ greater('0 - headroom_mw', 0) }} as above_limit_mw,
        {{ greater('0 - footroom_mw', 0) }} as below_limit_mw,
        kind = 'export' as is_export
    from counted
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
    base_schedule_mw,
    start_schedule_mw,
    lower_limit_mw,
    upper_limit_mw,
    if(is_export, bid_fall_mw, counted_rise_mw) as bid_range_up_mw,
    if(is_export, counted_rise_mw, bid_fall_mw) as bid_range_down_mw,
    if(is_export, fall_mw, rise_mw) as ramp_up_mw,
    if(is_export, rise_mw, fall_mw) as ramp_down_mw,
    if(is_export, slow_fall_mw, slow_rise_mw) as unreachable_up_mw,
    if(is_export, slow_rise_mw, slow_fall_mw) as unreachable_down_mw,
    if(is_export, below_limit_mw, above_limit_mw) as overstated_up_mw,
    if(is_export, above_limit_mw, below_limit_mw) as overstated_down_mw,
    long_start_mw,
    caveat_flags
from gaps
