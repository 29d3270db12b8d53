-- OASIS's ramping requirement of each area, as a magnitude in both directions.
{{ config(materialized='ephemeral') }}

select
    baa,
    interval_start,
    run,
    lower(kind) as direction,
    abs(mw) as uncertainty_mw,
    null::double as diversity_benefit_mw,
    published_at,
    source_file
from {{ source('raw', 'oasis_readings') }}
where report = 'ENE_FLEX_RAMP_REQT' and baa != 'EIM_AREA' and not is_superseded
