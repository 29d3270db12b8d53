-- One row per area, interval, run and direction, from the user's files and OASIS.
select
    baa,
    interval_start,
    run,
    direction,
    trade_date,
    hour_ending,
    fmm_interval_number as interval_number,
    uncertainty_mw,
    diversity_benefit_mw
from {{ source('raw', 'reported_uncertainty') }}
inner join {{ ref('dim_intervals') }} using (interval_start)
where not is_superseded
