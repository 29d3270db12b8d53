-- Error is the RTD value less the advisory forecast. Each series keeps the largest and smallest of
-- its three errors, and net load's come from its own three, not from the components' extremes.
{{ config(materialized='table_by_month') }}

with errors as (
    select
        baa,
        interval_start,
        advisory.trade_date,
        advisory.hour_ending,
        advisory.clock_hour,
        advisory.interval_number,
        advisory.is_proxy,
        {{ flags_where({}, ['advisory.caveat_flags', 'rtd.caveat_flags']) }} as caveat_flags,
        advisory.load_mw as advisory_load_mw,
        advisory.solar_mw as advisory_solar_mw,
        advisory.wind_mw as advisory_wind_mw,
        advisory.load_mw - advisory.solar_mw - advisory.wind_mw as advisory_net_load_mw,
        {{ extreme_errors('net_load', 'advisory_net_load_mw') }},
        {{ extreme_errors('load', 'advisory.load_mw') }},
        {{ extreme_errors('solar', 'advisory.solar_mw') }},
        {{ extreme_errors('wind', 'advisory.wind_mw') }}
    from {{ batch_of('int_run_forecasts') }} as advisory
    inner join {{ batch_of('int_rtd_intervals') }} as rtd using (baa, interval_start)
    where advisory.run = 'FMM'
)

select
    baa,
    interval_start,
    trade_date,
    hour_ending,
    clock_hour,
    interval_number,
    is_proxy,
    advisory_load_mw,
    advisory_solar_mw,
    advisory_wind_mw,
    net_load_error_max_mw,
    net_load_error_min_mw,
    load_error_max_mw,
    load_error_min_mw,
    solar_error_max_mw,
    solar_error_min_mw,
    wind_error_max_mw,
    wind_error_min_mw,
    {{ caveat_columns() }}
from errors
where coalesce(load_error_max_mw, solar_error_max_mw, wind_error_max_mw) is not null
