{# The sums behind one method's scores in one direction, as a struct of aggregates over the rows of
   `int_coverage_sums`. The advisory horizon has one observation an interval, its worst error. The
   tests' horizon has three. #}
{% macro coverage_sums(method, direction) -%}
{%- set requirement = method ~ '_' ~ direction ~ '_mw' -%}
{%- set worst = direction ~ '_worst_mw' -%}
{%- set errors = [direction ~ '_1_mw', direction ~ '_2_mw', direction ~ '_3_mw'] -%}
{%- set distances -%}
sum(case when is_advisory then {{ weim_rse.distance(worst, requirement) }} else
    {%- for error in errors %} {{ '+' if not loop.first }} {{ weim_rse.distance(error, requirement) }}{% endfor %} end)
{%- endset -%}
{%- set gaps -%}
sum(if(is_advisory, {{ worst }} - {{ requirement }}, {{ direction }}_total_mw - 3 * {{ requirement }}))
{%- endset -%}
{
    'method': '{{ method }}',
    'direction': '{{ direction }}',
    'intervals': count({{ requirement }}),
    'requirement_mw': sum({{ requirement }}),
    'exceeded_intervals': sum(({{ method }}_{{ direction }}_misses > 0)::integer),
    'exceeded_errors': sum({{ method }}_{{ direction }}_misses),
    'outside_errors': sum({{ method }}_up_misses) + sum({{ method }}_down_misses),
    'distance_mw': {{ distances }},
    'pinball_mw': {{ weim_rse.pinball_from(gaps, distances, 'quantile') }},
    'exceedance_mw': sum(case
        when {{ method }}_{{ direction }}_misses = 0 then 0
        when is_advisory then {{ weim_rse.exceedance(worst, requirement) }}
        else {%- for error in errors %} {{ '+' if not loop.first }} coalesce({{ weim_rse.exceedance(error, requirement) }}, 0){% endfor %}
    end),
    'within_distance_mw': sum(case
        when {{ method }}_up_misses + {{ method }}_down_misses = 0
            then 3 * {{ requirement }} - {{ direction }}_total_mw
        else {%- for place in [1, 2, 3] %} {{ '+' if not loop.first }} if(
            {{ weim_rse.is_exceedance('up_' ~ place ~ '_mw', method ~ '_up_mw') }}
            or {{ weim_rse.is_exceedance('down_' ~ place ~ '_mw', method ~ '_down_mw') }},
            0, {{ requirement }} - {{ errors[place - 1] }}
        ){% endfor %}
    end)
}
{%- endmacro %}

{# How many of an interval's three errors exceed a requirement. Most intervals need one look. #}
{% macro count_misses(direction, requirement) -%}
case
    when {{ direction }}_worst_mw <= {{ requirement }} then 0
    else {%- for place in [1, 2, 3] %} {{ '+' if not loop.first }} {{ weim_rse.is_exceedance(direction ~ '_' ~ place ~ '_mw', requirement) }}::integer{% endfor %}
end
{%- endmacro %}

{# What a run's errors measure: the flexible ramping product's lead, or the tests' own. #}
{% macro horizon(run='run') -%}
if({{ run }} = 'FMM', 'advisory', 'test')
{%- endmacro %}

{# The flags of a run's forecasts in a period. `flaws` is `int_forecast_periods`. #}
{% macro run_flags(flaws='flaws') -%}
if(run = 'FMM', {{ flaws }}.advisory_flags, {{ flaws }}.test_flags)
{%- endmacro %}
