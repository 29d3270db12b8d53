-- One row per area, interval, market and direction, from the user's files and OASIS.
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
from {{ source('raw', 'transfer_limits') }}
inner join {{ ref('dim_intervals') }} using (interval_start)
where not is_superseded
