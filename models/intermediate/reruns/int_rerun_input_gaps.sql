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

bids as (
    select
        members.market,
        members.case_start,
        hour_start,
        baa,
        steps.resource_id,
        min(steps.gap) as gap
    from {{ ref('int_rerun_steps') }} as steps
    inner join members using (hour_start, baa)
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
            when units.resource_id is null then 'has a bid but is no generator in the schedules'
            when bids.resource_id is null and units.needs_bid then 'has no bid'
            else coalesce(units.gap, bids.gap)
        end as reason
    from units
    full join bids using (market, case_start, hour_start, baa, resource_id)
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
