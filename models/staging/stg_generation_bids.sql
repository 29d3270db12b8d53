-- One row per area, resource, hour and step.
select
    baa,
    interval_start,
    resource_id,
    step,
    trade_date,
    hour_ending,
    fmm_interval_number as interval_number,
    to_mw,
    price_usd_per_mwh
from {{ source('raw', 'generation_bids') }}
inner join {{ ref('dim_intervals') }} using (interval_start)
where not is_superseded
