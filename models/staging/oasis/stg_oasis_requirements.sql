-- OASIS's inputs of the flexibility test, one row per area, interval, run and direction.
{{ config(materialized='ephemeral') }}

select
    baa,
    interval_start,
    run,
    lower(kind) as direction,
    max(mw) filter (where item = 'FLEX_RAMP_REQ_MW') as requirement_mw,
    -- Despite its name, this is the uncertainty that is left after the benefit.
    max(mw) filter (where item = 'DIVERSITY_BENEFIT_UC') as net_uncertainty_mw,
    max(mw) filter (where item = 'NET_IMPORT_CAPABILITY') as net_import_capability_mw,
    max(mw) filter (where item = 'NET_EXPORT_CAPABILITY') as net_export_capability_mw,
    max(mw) filter (where item = 'CREDIT') as credit_mw,
    max(published_at) as published_at,
    min(source_file) as source_file
from {{ source('raw', 'oasis_readings') }}
where report = 'ENE_EIM_FLEX_RAMP_INPUT' and not is_superseded
group by baa, interval_start, run, kind
