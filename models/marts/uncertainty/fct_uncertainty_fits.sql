-- All that turns a forecast into a requirement, for each area, trade date, hour and direction.
{{ config(materialized='table_by_month') }}

select
    fits.baa,
    trade_date,
    fits.clock_hour,
    fits.direction,
    rules.sample_scheme,
    fits.sample_intervals,
    {{ percent('fits.sample_intervals', 'fits.window_intervals') }} as window_pct,
    fits.histogram_threshold_mw,
    fits.seasonal_threshold_mw,
    fits.pooled_histogram_mw,
    fits.net_load_histogram_mw,
    fits.load_histogram_mw,
    fits.solar_histogram_mw,
    fits.wind_histogram_mw,
    {%- for curve in ['load', 'solar', 'wind'] %}
        fits.{{ curve }}_intercept_mw,
        fits.{{ curve }}_linear,
        fits.{{ curve }}_quadratic_per_mw,
        fits.{{ curve }}_degree,
        fits.{{ curve }}_loss_mw,
    {%- endfor %}
    fits.mosaic_intercept_mw,
    fits.mosaic_linear,
    fits.mosaic_quadratic_per_mw,
    fits.mosaic_degree,
    fits.mosaic_loss_mw,
    fits.histogram_cap_mw,
    fits.season_pct,
    {{ caveat_columns(fit_flags('fits')) }}
from {{ batch_of('uncertainty_fits') }} as fits
inner join {{ ref('dim_trade_dates') }} as rules using (trade_date)
