-- The generators of the area studied, in every solution from either source.
with computed as (
    select
        baa,
        market,
        solution,
        interval_start,
        unnest(schedules)['resource_id'] as resource_id,
        unnest(schedules)['schedule_mw'] as schedule_mw
    from {{ ref('rerun_dispatch') }}
)

select
    'computed' as basis,
    baa,
    computed.market,
    computed.solution,
    computed.interval_start,
    resource_id,
    coalesce(resources.fuel, 'unknown') as fuel,
    computed.schedule_mw
from computed
inner join {{ ref('stg_resources') }} as resources using (baa, resource_id)
union all
select
    'supplied' as basis,
    baa,
    market,
    solution,
    interval_start,
    resource_id,
    fuel,
    schedule_mw
from {{ ref('stg_rerun_schedules') }}
