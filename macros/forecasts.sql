{# A sum of megawatts that is the same in any row order, because it adds whole milliwatts. Fits
   are made on such sums, and a fit must not depend on the number of threads. #}
{% macro exact_sum(megawatts) -%}
(sum((({{ megawatts }}) * 1e9)::bigint)::double / 1e9)
{%- endmacro %}

{# The sum over a group of areas: a gap unless every one of them has a value. #}
{% macro whole_sum(megawatts, areas) -%}
case when count({{ megawatts }}) = {{ areas }} then {{ weim_rse.exact_sum(megawatts) }} end
{%- endmacro %}

{# The largest and smallest of an interval's three errors; a gap with fewer than three. #}
{% macro extreme_errors(series, forecast, rtd='rtd') -%}
{%- set values = [rtd ~ '.' ~ series ~ '_1_mw', rtd ~ '.' ~ series ~ '_2_mw', rtd ~ '.' ~ series ~ '_3_mw'] -%}
{%- for extreme, name in [('greatest', 'max'), ('least', 'min')] %}
case
    when {{ values | join(' + ') }} is not null
        then {{ extreme }}({{ values | join(', ') }}) - {{ forecast }}
end as {{ series }}_error_{{ name }}_mw{{ ',' if not loop.last }}
{%- endfor %}
{%- endmacro %}

{% macro error_flags(is_proxy, lacks_renewables) -%}
{{ weim_rse.flags_where({'proxy errors': is_proxy, 'renewables not supplied': lacks_renewables}) }}
{%- endmacro %}
