-- One row per area, interval, run and direction, from the user's files and OASIS.
select
    baa,
    interval_start,
    run,
    direction,
    trade_date,
    hour_ending,
    fmm_interval_number as interval_number,
    requirement_mw,
    net_uncertainty_mw,
    net_import_capability_mw,
    net_export_capability_mw,
    credit_mw
from {{ source('raw', 'reported_requirements') }}
inner join {{ ref('dim_intervals') }} using (interval_start)
where not is_superseded
