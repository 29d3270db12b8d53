-- One row per area, interval, run and direction, from the user's files and OASIS.
with combined as (
    {{ with_oasis(
        source('raw', 'supplied_reported_uncertainty'),
        ref('stg_oasis_uncertainty'),
        ['baa', 'interval_start', 'run', 'direction'],
        ['uncertainty_mw', 'diversity_benefit_mw']
    ) }}
)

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
from combined
inner join {{ ref('dim_intervals') }} using (interval_start)
