-- One row: what this release was built from.
select
    build.release_id,
    build.built_at,
    build.format_version,
    build.package_version,
    build.is_synthetic,
    span.first_trade_date,
    span.last_trade_date,
    build.settings,
    build.input_hashes,
    build.project_hashes,
    build.calibrated_version
from {{ ref('stg_build') }} as build
cross join {{ ref('stg_input_span') }} as span
