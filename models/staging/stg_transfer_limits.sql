-- One row per area, interval, market and direction, from the user's files and OASIS.
with combined as (
    {{ with_oasis(
        source('raw', 'supplied_transfer_limits'),
        ref('stg_oasis_limits'),
        ['baa', 'interval_start', 'market', 'direction'],
        ['limit_mw']
    ) }}
)

select
    baa,
    interval_start,
    market,
    direction,
    trade_date,
    hour_ending,
    if(market = 'RTD', rtd_interval_number, fmm_interval_number) as interval_number,
    fmm_interval_start,
    limit_mw
from combined
inner join {{ ref('dim_intervals') }} using (interval_start)
