-- The capability that a likely failure lacked, by fuel: each fuel against its mean in those of the
-- passes whose resources are known. What the resources do not account for is `unexplained`, so that
-- the rows add up to the failure's `from_capability_mw`.
{{ config(materialized='table_by_month') }}
{%- set key = 'baa, interval_start, test, direction' %}
{%- set slot = 'baa, test, direction, month_start, clock_hour, interval_number' %}

with final_run as (
    select * exclude (interval_number) from {{ batch_of('fct_capability_by_fuel') }}
    where run = 'T-40'
),

resources as (
    select
        {{ slot }},
        interval_start,
        tests.is_likely_failed,
        case fuels.kind
            when 'generation' then coalesce(fuels.fuel, 'generation')
            else coalesce(fuels.kind || 's', 'unlisted')
        end as fuel,
        if(
            test = 'capacity',
            if(direction = 'up', fuels.bid_range_up_mw, fuels.bid_range_down_mw),
            if(direction = 'up', fuels.ramp_up_mw, fuels.ramp_down_mw)
        ) as capability_mw,
        fuels.caveat_flags
    from {{ ref('int_cause_terms') }} as tests
    inner join final_run as fuels using (baa, interval_start)
    qualify bool_and(capability_mw is not null) over (partition by {{ key }})
),

passes as (
    select
        *,
        count(distinct interval_start) over (partition by {{ slot }}) as intervals
    from resources
    where not is_likely_failed
),

failures as (
    select distinct
        {{ slot }},
        interval_start
    from resources
    where is_likely_failed
),

-- A fuel with no resource in an interval gave nothing in it.
parts as (
    select
        {{ key }},
        fuel,
        0 - capability_mw as part_mw,
        caveat_flags
    from resources
    semi join passes using ({{ slot }})
    where is_likely_failed
    union all
    select
        baa,
        failures.interval_start,
        test,
        direction,
        passes.fuel,
        passes.capability_mw / passes.intervals as part_mw,
        passes.caveat_flags
    from failures
    inner join passes using ({{ slot }})
),

fuels as (
    select
        {{ key }},
        fuel,
        sum(part_mw order by part_mw) as lost_mw,
        {{ flags_of_all() }} as fuel_flags
    from parts
    group by all
),

remainders as (
    select
        {{ key }},
        'unexplained' as fuel,
        causes.from_capability_mw - sum(fuels.lost_mw order by fuels.fuel) as lost_mw,
        {{ flags_of_all('fuels.fuel_flags') }} as fuel_flags
    from fuels
    inner join {{ batch_of('fct_failure_causes') }} as causes using ({{ key }})
    group by {{ key }}, causes.from_capability_mw
),

split as (
    select * from fuels
    union all
    select * from remainders
    where {{ exceeds('abs(lost_mw)', 0) }}
)

select
    {{ key }},
    split.fuel,
    causes.trade_date,
    causes.hour_ending,
    causes.interval_number,
    split.lost_mw as from_capability_mw,
    {{ caveat_columns('causes.caveat_flags | split.fuel_flags') }}
from split
inner join {{ batch_of('fct_failure_causes') }} as causes using ({{ key }})
