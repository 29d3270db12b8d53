-- OASIS's transfers are assumed to leave out base transfers, which ours include. The final run's
-- base transfer is added where it is known. The rest is kept apart.
{{ config(materialized='table') }}

with bases as (
    select
        baa,
        interval_start as fmm_interval_start,
        base_transfer_mw
    from {{ ref('stg_base_schedules') }}
    where run = 'T-40'
)

select
    baa,
    interval_start,
    posted.market,
    posted.transfer_mw + if(
        {{ setting('oasis_transfers_include_base', 'boolean') }}, 0, bases.base_transfer_mw
    ) as net_transfer_mw,
    if(net_transfer_mw is null, posted.transfer_mw, null) as transfer_without_base_mw
from {{ ref('stg_oasis_posted_transfers') }} as posted
inner join {{ ref('dim_intervals') }} using (interval_start)
left join bases using (baa, fmm_interval_start)
