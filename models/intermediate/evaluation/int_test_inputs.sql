-- An area in the market is tested in every interval and run for which it has base schedules or
-- capability. A table, because three tests read these joins.
{{ config(materialized='table_by_month') }}

with supplied as (
    select
        baa,
        interval_start,
        run,
        coalesce(base.trade_date, capability.trade_date) as trade_date,
        coalesce(base.hour_ending, capability.hour_ending) as hour_ending,
        coalesce(base.interval_number, capability.interval_number) as interval_number,
        base.generation_mw,
        base.import_mw,
        base.export_mw,
        base.base_transfer_mw,
        base.intertie_adder_up_mw,
        base.intertie_adder_down_mw,
        base.has_intertie_adder_up_mw,
        base.has_intertie_adder_down_mw,
        capability.bid_range_up_mw,
        capability.bid_range_down_mw,
        capability.ramp_up_mw,
        capability.ramp_down_mw,
        capability.net_import_capability_mw,
        capability.net_export_capability_mw,
        capability.start_load_mw,
        capability.bid_range_up_flags,
        capability.bid_range_down_flags,
        capability.ramp_up_flags,
        capability.ramp_down_flags
    from {{ batch_of('stg_base_schedules') }} as base
    full join {{ ref('int_area_capability') }} as capability using (baa, interval_start, run)
)

select
    supplied.*,
    coalesce(forecasts.load_mw, if(areas.has_load, null, 0)) as load_mw,
    coalesce(forecasts.load_flags, 0) as load_flags,
    {{ flags_where({
        'day-ahead pool not modelled': 'supplied.trade_date >= areas.joined_day_ahead_on'
    }) }} as pool_flags
from supplied
{{ join_areas_in_market('supplied') }}
left join {{ batch_of('int_run_forecasts') }} as forecasts
    on
        supplied.baa = forecasts.baa
        and supplied.interval_start = forecasts.interval_start
        and supplied.run = forecasts.run
