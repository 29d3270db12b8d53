{# Scores of one requirement against one error. Both are magnitudes in the direction scored, so a
   downward error has its sign turned. Each is null where either is missing. #}
{% macro is_exceedance(error, requirement) -%}
{{ weim_rse.exceeds(error, requirement) }}
{%- endmacro %}

{# Its mean over all observations is closeness. #}
{% macro distance(error, requirement) -%}
abs(({{ error }}) - ({{ requirement }}))
{%- endmacro %}

{# Null where the error is covered, so its mean is the exceedance in MW and its count the share. #}
{% macro exceedance(error, requirement) -%}
case when {{ weim_rse.is_exceedance(error, requirement) }} then ({{ error }}) - ({{ requirement }}) end
{%- endmacro %}

{# The quantile of each direction under a two-sided confidence: 95 gives 0.975. #}
{% macro upper_quantile(confidence_pct) -%}
((100 + ({{ confidence_pct }})::double) / 200)
{%- endmacro %}

{# Pinball loss is linear in error less requirement and in their distance, so both may be sums. #}
{% macro pinball_from(gap, distance, quantile) -%}
(({{ distance }}) / 2 + (({{ quantile }}) - 0.5) * ({{ gap }}))
{%- endmacro %}

{% macro pinball_loss(error, requirement, quantile) -%}
{{ weim_rse.pinball_from('(' ~ error ~ ') - (' ~ requirement ~ ')', weim_rse.distance(error, requirement), quantile) }}
{%- endmacro %}
