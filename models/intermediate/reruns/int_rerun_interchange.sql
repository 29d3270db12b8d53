-- An area that takes no intertie bids holds its final base schedules with areas outside the market.
-- Only an area with no sign of an intertie in any input has no interchange.
with intervals as (
    select distinct
        hour_start,
        interval_start
    from {{ ref('int_rerun_intervals') }}
),

bid_hours as (
    select distinct
        baa,
        interval_start as hour_start
    from {{ ref('stg_intertie_bids') }}
),

areas as (
    select
        baa,
        baa in (select bid_hours.baa from bid_hours) as takes_bids,
        baa in (
            select schedules.baa from {{ ref('stg_base_schedules') }} as schedules
            union
            select resources.baa from {{ ref('stg_resources') }} as resources
            where resources.kind != 'generation'
        ) as has_interties
    from (select distinct baa from {{ ref('int_rerun_units') }}) as fleets
),

base as (
    select * from {{ ref('stg_base_schedules') }}
    where run = 'T-40'
)

select
    baa,
    interval_start,
    if(
        areas.has_interties and not areas.takes_bids,
        base.import_mw - base.export_mw - base.base_transfer_mw,
        0
    ) as fixed_import_mw,
    case
        when areas.takes_bids and bid_hours.baa is null then 'has no intertie_bids for the hour'
        when fixed_import_mw is null then 'lacks a T-40 base import, export or transfer'
    end as gap
from areas
cross join intervals
left join bid_hours using (baa, hour_start)
left join base using (baa, interval_start)
