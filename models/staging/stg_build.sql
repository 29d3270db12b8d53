-- One row: what this build is made from.
select
    release_id,
    built_at,
    format_version,
    package_version,
    is_synthetic,
    settings,
    input_hashes
from {{ source('raw', 'build') }}
