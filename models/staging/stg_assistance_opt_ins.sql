-- One row per area and first trade date of an opt-in.
select
    baa,
    start_date,
    end_date
from {{ source('raw', 'assistance_opt_ins') }}
where not is_superseded
