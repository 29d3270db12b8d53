-- Each method's requirement at each run's own forecasts, and that of the method in force.
{%- set limits = [
    'fits.histogram_threshold_mw', 'fits.seasonal_threshold_mw', 'rules.uncertainty_floor_mw'
] %}
{%- set calibrated = batch_of('int_calibrated_uncertainty', 'interval_start', margin=2) %}
select
    baa,
    interval_start,
    run,
    fits.direction,
    trade_date,
    forecasts.hour_ending,
    clock_hour,
    forecasts.interval_number,
    {{ histogram_requirement('fits', 'rules.uncertainty_floor_mw', 'fits.histogram_cap_mw') }}
        as histogram_mw,
    {{ mosaic_variable('fits', 'forecasts') }} as mosaic_variable_mw,
    {{ as_magnitude(curve_value('fits', 'mosaic', 'mosaic_variable_mw'), 'fits') }}
        as uncapped_mosaic_mw,
    {{ capped_requirement('uncapped_mosaic_mw', *limits) }} as mosaic_mw,
    {{ capped_by('uncapped_mosaic_mw', *limits) }} as capped_by,
    if(fits.direction = 'up', calibrated.calibrated_up_mw, calibrated.calibrated_down_mw)
        as calibrated_mw,
    rules.uncertainty_method,
    case rules.uncertainty_method
        when 'histogram' then histogram_mw
        when 'mosaic' then mosaic_mw
        when 'calibrated' then calibrated_mw
    end as computed_mw,
    {{ flags_where({}, ['forecasts.caveat_flags', 'fits.caveat_flags']) }} as caveat_flags
from {{ batch_of('int_run_forecasts') }} as forecasts
left join {{ calibrated }} as calibrated using (baa, interval_start, run)
inner join {{ batch_of('fct_uncertainty_fits') }} as fits using (baa, trade_date, clock_hour)
inner join {{ ref('dim_trade_dates') }} as rules using (trade_date)
