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
    posted.net_transfer_mw + if(
        {{ setting('oasis_transfers_include_base', 'boolean') }}, 0, bases.base_transfer_mw
    ) as net_transfer_mw,
    case
        when {{ setting('oasis_transfers_include_base', 'boolean') }} then null
        when bases.base_transfer_mw is null then posted.net_transfer_mw
    end as transfer_without_base_mw
from {{ source('raw', 'oasis_market_results') }} as posted
inner join {{ ref('dim_intervals') }} using (interval_start)
left join bases using (baa, fmm_interval_start)
