-- Everything that keeps a market run from being re-cleared, in words.
{{ config(materialized='table') }}

with areas as (
    select * from {{ ref('int_rerun_areas') }}
),

members as (
    select distinct
        market,
        case_start,
        hour_start,
        baa
    from areas
),

units as (
    select
        market,
        case_start,
        hour_start,
        baa,
        resource_id,
        bool_or(is_movable) as needs_bid,
        if(count(*) < {{ case_intervals('market') }}, 'lacks an interval', min(gap)) as gap
    from {{ ref('int_rerun_units') }}
    group by market, case_start, hour_start, baa, resource_id
),

-- A generator that bids, or has a schedule, anywhere in the hour belongs in each of its cases.
hourly as (
    select
        hour_start,
        baa,
        resource_id,
        true as has_bid,
        gap
    from {{ ref('int_rerun_steps') }}
    union all
    select distinct
        date_trunc('hour', interval_start) as hour_start,
        baa,
        resource_id,
        false as has_bid,
        null as gap
    from {{ ref('stg_resource_schedules') }}
    inner join {{ ref('stg_resources') }} using (baa, resource_id)
    where
        run = 'T-40' and kind = 'generation'
        and date_trunc('hour', interval_start) in (select members.hour_start from members)
),

expected as (
    select
        runs.market,
        runs.case_start,
        hour_start,
        hourly.baa,
        hourly.resource_id,
        bool_or(hourly.has_bid) as has_bid,
        min(hourly.gap) as gap
    from hourly
    inner join {{ ref('int_rerun_intervals') }} as runs using (hour_start)
    where runs.interval_start = runs.case_start
    group by all
),

untied as (
    select members.*
    from members
    left join {{ ref('int_rerun_paths') }} as paths
        on
            members.market = paths.market
            and members.case_start = paths.case_start
            and members.baa = paths.to_baa
    qualify
        paths.to_baa is null
        and count(distinct members.baa) over (partition by members.market, members.case_start) > 1
),

gaps as (
    select
        market,
        case_start,
        1 as rank,
        baa || ' ' || gap as reason
    from areas
    union all
    select
        market,
        case_start,
        2 as rank,
        gap as reason
    from {{ ref('int_rerun_paths') }}
    union all
    select
        market,
        case_start,
        2 as rank,
        baa || ' has no tie' as reason
    from untied
    union all
    select
        market,
        case_start,
        3 as rank,
        baa || ' resource ' || resource_id || ' ' || case
            when units.resource_id is null then 'has no T-40 schedule as a generator'
            when units.needs_bid and expected.has_bid is not true and units.gap is null
                then 'has no bid'
            else coalesce(units.gap, expected.gap)
        end as reason
    from units
    full join expected using (market, case_start, hour_start, baa, resource_id)
    union all
    select
        market,
        case_start,
        4 as rank,
        baa || ' intertie bid ' || interties.bid_id || ' ' || interties.gap as reason
    from {{ ref('int_rerun_interties') }} as interties
    inner join members using (market, case_start, baa)
)

select distinct * from gaps
where reason is not null
