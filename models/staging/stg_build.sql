-- One row: this build, and a hash of each file that it read.
with hashes as (
    select distinct
        path,
        sha256
    from {{ source('raw', 'input_files') }}
),

listed as (
    select map_from_entries(list(row(path, sha256) order by path)) as by_path from hashes
)

select
    facts.*,
    to_json(listed.by_path)::varchar as input_hashes
from {{ source('raw', 'build') }} as facts
cross join listed
