-- Each run's three net load errors in an interval: RTD less the run's own forecast. An interval
-- with fewer than three is a gap.
with errors as (
    select
        baa,
        interval_start,
        forecasts.run,
        forecasts.trade_date,
        forecasts.clock_hour,
        forecasts.interval_number,
        forecasts.load_mw - forecasts.solar_mw - forecasts.wind_mw as forecast_mw,
        rtd.net_load_1_mw - forecast_mw as error_1_mw,
        rtd.net_load_2_mw - forecast_mw as error_2_mw,
        rtd.net_load_3_mw - forecast_mw as error_3_mw
    from {{ batch_of('int_run_forecasts') }} as forecasts
    inner join {{ batch_of('int_rtd_intervals') }} as rtd using (baa, interval_start)
)

select * exclude (forecast_mw)
from errors
where error_1_mw + error_2_mw + error_3_mw is not null
