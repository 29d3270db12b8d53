-- One pass that sums the requirements, their thresholds and what set the mosaic's, by month, day
-- type and hour. The thresholds are taken over the intervals that have a mosaic value.
{{ config(materialized='table_by_month', meta={'dated_by': 'month_start'}) }}

select
    fits.baa,
    requirements.run,
    fits.direction,
    days.month_start,
    days.day_type,
    fits.clock_hour,
    {%- for method in ['histogram', 'mosaic', 'calibrated'] %}
        count(requirements.{{ method }}_mw) as {{ method }}_intervals,
        sum(requirements.{{ method }}_mw) as {{ method }}_sum_mw,
        min(requirements.{{ method }}_mw) as {{ method }}_min_mw,
        max(requirements.{{ method }}_mw) as {{ method }}_max_mw,
    {%- endfor %}
    {%- for name in ['histogram_threshold', 'seasonal_threshold'] %}
        count(if(requirements.mosaic_mw is null, null, fits.{{ name }}_mw)) as {{ name }}_intervals,
        sum(if(requirements.mosaic_mw is null, null, fits.{{ name }}_mw)) as {{ name }}_sum_mw,
        count(if(requirements.capped_by = '{{ name }}', 1, null)) as set_by_{{ name }},
    {%- endfor %}
    count(if(requirements.capped_by = 'floor', 1, null)) as set_by_floor
from {{ batch_of('fct_uncertainty') }} as requirements
inner join {{ batch_of('fct_uncertainty_fits') }} as fits
    on
        requirements.baa = fits.baa
        and requirements.direction = fits.direction
        and requirements.trade_date = fits.trade_date
        and if(requirements.hour_ending = 25, 2, requirements.hour_ending) = fits.clock_hour
inner join {{ ref('dim_trade_dates') }} as days on fits.trade_date = days.trade_date
group by all
