{# How a row of fits becomes a requirement. `fits` is the alias of a row shaped like
   `fct_uncertainty_fits`, `forecasts` of one with load_mw, solar_mw and wind_mw. #}

{# Errors are signed, and a requirement is a magnitude. #}
{% macro as_magnitude(error, fits) -%}
({{ weim_rse.direction_sign(fits ~ '.direction') }} * ({{ error }}))
{%- endmacro %}

{% macro curve_value(fits, curve, x) -%}
{%- set term = fits ~ '.' ~ curve -%}
({{ term }}_intercept_mw + {{ x }} * ({{ term }}_linear + {{ x }} * {{ term }}_quadratic_per_mw))
{%- endmacro %}

{# Net load's histogram value, moved by how far each component's curve is from its own. #}
{% macro mosaic_variable(fits, forecasts) -%}
({{ fits }}.net_load_histogram_mw
{%- for name, sign in [('load', '+'), ('solar', '-'), ('wind', '-')] %}
    {{ sign }} ({{ weim_rse.curve_value(fits, name, forecasts ~ '.' ~ name ~ '_mw') }} - {{ fits }}.{{ name }}_histogram_mw)
{%- endfor %})
{%- endmacro %}

{% macro histogram_requirement(fits, floor, cap='null') -%}
{{ weim_rse.capped_requirement(weim_rse.as_magnitude(
    'coalesce(' ~ fits ~ '.pooled_histogram_mw, ' ~ fits ~ '.net_load_histogram_mw)', fits
), cap, 'null', floor) }}
{%- endmacro %}

{# Capped by the lesser threshold, then floored. A null threshold is no cap. #}
{% macro capped_requirement(uncapped, histogram_threshold, seasonal_threshold, floor) -%}
case
    when {{ uncapped }} is not null
        then greatest(least({{ uncapped }}, {{ histogram_threshold }}, {{ seasonal_threshold }}), {{ floor }})
end
{%- endmacro %}

{# What set the requirement, where the curve did not. Equal thresholds count as the histogram's. #}
{% macro capped_by(uncapped, histogram_threshold, seasonal_threshold, floor) -%}
{%- set ceiling = 'least(' ~ histogram_threshold ~ ', ' ~ seasonal_threshold ~ ')' -%}
case
    when {{ uncapped }} is null then null
    when least({{ uncapped }}, {{ ceiling }}) < {{ floor }} then 'floor'
    when {{ weim_rse.exceeds(uncapped, ceiling) }} is not true then null
    when {{ weim_rse.exceeds(histogram_threshold, seasonal_threshold) }} then 'seasonal_threshold'
    else 'histogram_threshold'
end
{%- endmacro %}

{# The share of its uncertainty that an area keeps. One that is alone has nobody to share with. #}
{% macro diversity_ratio(footprint, areas_sum, is_alone) -%}
case
    when {{ footprint }} + {{ areas_sum }} is null then null
    when {{ is_alone }} or {{ footprint }} >= {{ areas_sum }} then 1
    else {{ footprint }} / {{ areas_sum }}
end
{%- endmacro %}

{% macro diversity_benefit(uncertainty, ratio) -%}
({{ uncertainty }} * (1 - {{ ratio }}))
{%- endmacro %}

{# One measure judges every sample: the share of its window that is present. `rules` is the alias
   of `dim_trade_dates`. #}
{% macro sample_flags(present_pct, rules='rules') -%}
{{ weim_rse.flags_where({
    'thin sample': present_pct ~ ' < ' ~ rules ~ '.thin_sample_pct',
    'gap in the sample': present_pct ~ ' >= ' ~ rules ~ '.thin_sample_pct and '
        ~ present_pct ~ ' < ' ~ rules ~ '.whole_sample_pct',
}) }}
{%- endmacro %}

{# The caveat of a row of `uncertainty_fits` or `study_fits`. The emptier of its sample and its
   season counts. #}
{% macro fit_flags(fits, rules='rules') -%}
{%- set sample_pct = weim_rse.percent(fits ~ '.sample_intervals', fits ~ '.window_intervals') -%}
({{ weim_rse.error_flags(fits ~ '.is_proxy', fits ~ '.lacks_renewables') }}
| {{ weim_rse.sample_flags('least(' ~ sample_pct ~ ', ' ~ fits ~ '.season_pct)', rules) }})
{%- endmacro %}
