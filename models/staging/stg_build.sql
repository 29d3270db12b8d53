-- One row: what this build is made from.
select
    release_id,
    built_at,
    format_version,
    package_version,
    is_synthetic,
    settings,
    input_hashes,
    project_hashes,
    calibrated_version
from {{ source('raw', 'build') }}
