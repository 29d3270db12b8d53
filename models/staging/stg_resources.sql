-- One row per area and resource.
select
    baa,
    resource_id,
    kind,
    fuel,
    is_dispatchable,
    is_variable,
    ramp_rate_mw_per_min,
    ramp_down_rate_mw_per_min,
    start_minutes
from {{ source('raw', 'resources') }}
where not is_superseded
