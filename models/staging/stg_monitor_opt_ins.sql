-- One row per opt-in period that the user adds from the monitor's reports.
select
    baa,
    start_date,
    end_date,
    coalesce(source, source_file) as source
from {{ source('raw', 'monitor_opt_ins') }}
where not is_superseded
