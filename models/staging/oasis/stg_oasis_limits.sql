-- OASIS's transfer limits as net imports: it counts exports as positive. A limit on imports follows
-- an upward failure. Some force an export, so they include base transfers and none is added.
{{ config(materialized='ephemeral') }}

select
    baa,
    interval_start,
    run as market,
    if(kind = 'IMPORT', 'up', 'down') as direction,
    0 - mw as limit_mw,
    published_at,
    source_file
from {{ source('raw', 'oasis_readings') }}
where report = 'ENE_EIM_TRANSFER_LIMITS' and not is_superseded
