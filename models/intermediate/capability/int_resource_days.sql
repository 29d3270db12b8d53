-- The resources expected on each day: those with rows on that day or the days either side. A plain
-- table, since a day's rows depend on the next day.
{{ config(materialized='table') }}

with days as (
    select
        baa,
        resource_id,
        trade_date,
        count(forecast_mw) > 0 as has_forecast
    from {{ ref('stg_resource_schedules') }}
    group by all
),

forecast_starts as (
    select
        baa,
        resource_id,
        min(trade_date) as first_forecast_date
    from days
    where has_forecast
    group by all
),

expected as (
    select distinct
        baa,
        resource_id,
        unnest([trade_date - 1, trade_date, trade_date + 1]) as trade_date
    from days
)

select
    baa,
    resource_id,
    expected.trade_date,
    resources.kind,
    resources.fuel,
    coalesce(expected.trade_date >= forecast_starts.first_forecast_date, false) as expects_forecast
from expected
left join forecast_starts using (baa, resource_id)
left join {{ ref('stg_resources') }} as resources using (baa, resource_id)
