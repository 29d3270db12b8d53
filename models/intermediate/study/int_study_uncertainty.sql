-- Each variant's requirement by the histogram and by its regression, where both have a value. The
-- ensemble model swaps each component's fitted error for its ensemble's, and applies a line.
-- A calibrated variant has one value, with the caveats that it has in `fct_uncertainty`.
{%- set components = [('load', '+', 'up'), ('solar', '-', 'down'), ('wind', '-', 'down')] %}
with curves as (
    select
        fits.variant,
        fits.is_studied,
        fits.confidence_pct,
        baa,
        forecasts.interval_start,
        forecasts.run,
        fits.direction,
        trade_date,
        rules.uncertainty_floor_mw as floor_mw,
        if(fits.has_thresholds, fits.histogram_threshold_mw, null) as histogram_cap_mw,
        if(fits.has_thresholds, fits.seasonal_threshold_mw, null) as seasonal_cap_mw,
        if(fits.has_thresholds, fits.histogram_cap_mw, null) as own_cap_mw,
        {{ histogram_requirement('fits', 'floor_mw', 'own_cap_mw') }} as histogram_mw,
        {{ flags_where({}, [fit_flags('fits'), 'forecasts.caveat_flags']) }} as caveat_flags,
        {{ mosaic_variable('fits', 'forecasts') }} as mosaic_variable_mw,
        {{ curve_value('fits', 'mosaic', 'mosaic_variable_mw') }} as curve_mw,
        curve_mw
        {%- for name, sign, top in components %}
            {{ sign }} if(
                forecasts.has_{{ name }}_ensemble,
                if(
                    fits.direction = '{{ top }}',
                    forecasts.{{ name }}_ensemble_max_mw, forecasts.{{ name }}_ensemble_min_mw
                ) - {{ curve_value('fits', name, 'forecasts.' ~ name ~ '_mw') }},
                0
            )
        {%- endfor %} as ensemble_variable_mw,
        {{ as_magnitude(
            "if(fits.model = 'ensemble', "
            ~ curve_value('fits', 'ensemble', 'ensemble_variable_mw') ~ ', curve_mw)', 'fits'
        ) }} as uncapped_mw
    from {{ ref('int_study_forecasts') }} as forecasts
    inner join {{ ref('study_fits') }} as fits using (baa, trade_date, clock_hour)
    inner join {{ ref('dim_trade_dates') }} as rules using (trade_date)
)

select
    variant,
    is_studied,
    confidence_pct,
    baa,
    interval_start,
    run,
    direction,
    trade_date,
    unnest(['histogram', 'regression']) as method,
    unnest([
        histogram_mw,
        {{ capped_requirement('uncapped_mw', 'histogram_cap_mw', 'seasonal_cap_mw', 'floor_mw') }}
    ]) as uncertainty_mw,
    caveat_flags
from curves
where uncapped_mw is not null
union all
select
    own.variant,
    own.is_studied,
    own.confidence_pct,
    baa,
    own.interval_start,
    own.run,
    fits.direction,
    trade_date,
    'calibrated' as method,
    if(fits.direction = 'up', own.calibrated_up_mw, own.calibrated_down_mw) as uncertainty_mw,
    fits.caveat_flags
from {{ ref('study_calibrated') }} as own
inner join {{ ref('fct_uncertainty_fits') }} as fits using (baa, trade_date, clock_hour)
