-- One row: this build, and a hash of each file that it read.
with read_files as (
    select distinct
        path,
        sha256
    from {{ source('raw', 'input_files') }}
),

hashes as (
    select map(list(path order by path), list(sha256 order by path)) as by_path from read_files
)

select
    build.*,
    to_json(hashes.by_path)::varchar as input_hashes
from {{ source('raw', 'build') }} as build
cross join hashes
