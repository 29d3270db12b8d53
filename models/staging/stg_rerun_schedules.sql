-- One row per area, interval, market, solution and resource.
select
    baa,
    schedules.interval_start,
    schedules.market,
    schedules.solution,
    resource_id,
    coalesce(schedules.fuel, resources.fuel, 'unknown') as fuel,
    schedules.schedule_mw
from {{ source('raw', 'rerun_schedules') }} as schedules
left join {{ ref('stg_resources') }} as resources using (baa, resource_id)
where not schedules.is_superseded
