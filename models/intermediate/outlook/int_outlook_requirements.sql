-- The change in load plus uncertainty at the day-ahead forecasts, and how far the final run's went
-- beyond it. Solar or wind with no forecast stays at its histogram value, the hour's usual error.
{{ config(materialized='table_by_month') }}

with forecasts as (
    select
        intervals.* exclude (load_mw, start_load_mw),
        coalesce(intervals.load_mw, if(areas.has_load, null, 0)) as load_mw,
        coalesce(intervals.start_load_mw, if(areas.has_load, null, 0)) as start_load_mw,
        intervals.trade_date >= areas.joined_day_ahead_on as is_pooled
    from {{ ref('int_day_ahead_intervals') }} as intervals
    inner join {{ ref('int_balancing_areas') }} as areas using (baa)
),

outlook as (
    select
        forecasts.*,
        fits.direction,
        forecasts.load_mw - forecasts.start_load_mw as load_change_mw,
        fits.net_load_histogram_mw
        + {{ curve_value('fits', 'load', 'forecasts.load_mw') }} - fits.load_histogram_mw
        {%- for name in ['solar', 'wind'] %}
            - coalesce(
                {{ curve_value('fits', name, 'forecasts.' ~ name ~ '_mw') }}
                - fits.{{ name }}_histogram_mw,
                0
            )
        {%- endfor %} as mosaic_variable_mw,
        {{ as_magnitude(curve_value('fits', 'mosaic', 'mosaic_variable_mw'), 'fits') }}
            as uncapped_mosaic_mw,
        -- The calibrated method needs the latest hours' errors, so the mosaic stands in for it.
        rules.uncertainty_method != 'histogram' as is_mosaic,
        if(
            is_mosaic,
            {{ capped_requirement(
                'uncapped_mosaic_mw', 'fits.histogram_threshold_mw', 'fits.seasonal_threshold_mw',
                'rules.uncertainty_floor_mw'
            ) }},
            {{ histogram_requirement(
                'fits', 'rules.uncertainty_floor_mw', 'fits.histogram_cap_mw'
            ) }}
        ) as uncertainty_mw,
        {{ flags_where({
            'day-ahead renewables missing': 'is_mosaic and ('
                ~ '(forecasts.solar_mw is null and fits.solar_degree > 0)'
                ~ ' or (forecasts.wind_mw is null and fits.wind_degree > 0))',
            'day-ahead pool not modelled': 'forecasts.is_pooled',
        }, ['fits.caveat_flags']) }} as caveat_flags
    from forecasts
    inner join {{ batch_of('fct_uncertainty_fits') }} as fits using (baa, trade_date, clock_hour)
    inner join {{ ref('dim_trade_dates') }} as rules using (trade_date)
),

-- The flexibility test has these terms too, but only where ramp capability is supplied.
final_run as (
    select
        baa,
        interval_start,
        uncertainty.direction,
        {{ direction_sign('uncertainty.direction') }}
        * (used.load_mw - coalesce(capability.start_load_mw, starts.load_mw))
        + uncertainty.uncertainty_mw as requirement_mw
    from {{ batch_of('int_run_forecasts') }} as used
    left join {{ batch_of('int_hour_starts') }} as starts using (baa, trade_date, hour_ending)
    left join {{ batch_of('stg_area_capability') }} as capability using (baa, interval_start, run)
    inner join {{ batch_of('fct_uncertainty') }} as uncertainty using (baa, interval_start, run)
    where run = 'T-40'
),

requirements as (
    select
        *,
        {{ direction_sign('direction') }} * load_change_mw + uncertainty_mw as requirement_mw
    from outlook
)

select
    baa,
    interval_start,
    direction,
    trade_date,
    hour_ending,
    interval_number,
    load_mw,
    solar_mw,
    wind_mw,
    load_change_mw,
    uncertainty_mw,
    requirements.requirement_mw,
    final_run.requirement_mw - requirements.requirement_mw as excess_mw,
    if(requirements.requirement_mw is null, 0, caveat_flags) as caveat_flags
from requirements
left join final_run using (baa, interval_start, direction)
