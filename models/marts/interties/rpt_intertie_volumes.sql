-- Average intertie volumes over the hours in which the area has any bid, so that the groups stack.
-- A group with a missing volume has no average.
with volumes as (
    select
        *,
        {{ clock_hour_of('hour_ending') }} as clock_hour
    from {{ ref('fct_intertie_volumes') }}
),

spread as not materialized (
    select
        volumes.* exclude (clock_hour),
        profiles.period_type,
        profiles.period_start,
        profiles.clock_hour,
        profiles.calendar_hours
    from volumes
    {{ join_profiles('volumes') }}
),

bid_hours as (
    select
        baa,
        period_type,
        period_start,
        clock_hour,
        calendar_hours,
        count(distinct interval_start) as hours,
        {{ flags_of_all() }} as caveat_flags
    from spread
    group by all
),

totals as (
    select
        baa,
        period_type,
        period_start,
        clock_hour,
        flow,
        priority,
        price_bin,
        price_bin_order,
        count_if(bid_mw is null or cleared_mw is null)::bigint as unknown_hours,
        {{ aggregate_of_all('sum', 'bid_mw') }} as bid_mwh,
        {{ aggregate_of_all('sum', 'cleared_mw') }} as cleared_mwh
    from spread
    group by all
)

select
    totals.baa,
    totals.period_type,
    totals.period_start,
    totals.clock_hour,
    totals.flow,
    totals.priority,
    totals.price_bin,
    totals.price_bin_order,
    bid_hours.hours,
    {{ completeness_columns(percent('bid_hours.hours', 'bid_hours.calendar_hours')) }},
    totals.unknown_hours,
    totals.bid_mwh / bid_hours.hours as avg_bid_mw,
    totals.cleared_mwh / bid_hours.hours as avg_cleared_mw,
    totals.bid_mwh,
    totals.cleared_mwh,
    {{ percent('totals.cleared_mwh', 'totals.bid_mwh') }} as cleared_pct,
    {{ caveat_columns('bid_hours.caveat_flags') }}
from totals
inner join bid_hours
    on
        totals.baa = bid_hours.baa
        and totals.period_type = bid_hours.period_type
        and totals.period_start = bid_hours.period_start
        and totals.clock_hour is not distinct from bid_hours.clock_hour
