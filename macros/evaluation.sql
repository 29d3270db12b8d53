{# The formulas of the capacity and flexibility tests. Each is null where a term is missing. #}

{% macro direction_sign(direction) -%}
if({{ direction }} = 'up', 1, -1)
{%- endmacro %}

{# The capacity test has no tolerance. #}
{% macro fails_capacity(requirement, capability) -%}
{{ exceeds(requirement, capability) }}
{%- endmacro %}

{% macro fails_flexibility(requirement, capability, tolerance) -%}
{{ exceeds('(' ~ requirement ~ ') - (' ~ capability ~ ')', tolerance) }}
{%- endmacro %}

{# `rules` is the alias of `dim_trade_dates`. #}
{% macro flexibility_tolerance(uncertainty, rules='rules') -%}
{{ greater(
    '(' ~ uncertainty ~ ') * ' ~ rules ~ '.flexibility_tolerance_pct / 100',
    rules ~ '.flexibility_tolerance_mw'
) }}
{%- endmacro %}

{# An area cannot lean on others for more than its ties can carry. #}
{% macro flexibility_discount(transfer_capability, benefit, credit) -%}
{{ lesser(transfer_capability, '(' ~ benefit ~ ') + (' ~ credit ~ ')') }}
{%- endmacro %}

{% macro flexibility_requirement(direction, load_change, uncertainty, discount, undersupply) -%}
({{ direction_sign(direction) }} * (({{ load_change }}) + ({{ undersupply }})) + ({{ uncertainty }}) - ({{ discount }}))
{%- endmacro %}

{# Floored, because the market can report a failure whose own figures show no deficit. #}
{% macro test_shortfall(is_failed, margin) -%}
case when not ({{ is_failed }}) then 0 when {{ is_failed }} then {{ greater('0 - (' ~ margin ~ ')', 0) }} end
{%- endmacro %}

{# Why a result is null. `terms` maps the words for each term to its column. #}
{% macro missing_terms(terms) -%}
'Missing ' || concat_ws(', '
{%- for words, column in terms.items() %}, if({{ column }} is null, '{{ words }}', null){% endfor -%}
) || '.'
{%- endmacro %}

{# Keeps the rows of areas that were in the market on the trade date, as `areas`. #}
{% macro join_areas_in_market(rows) -%}
inner join {{ ref('dim_balancing_areas') }} as areas
    on {{ rows }}.baa = areas.baa and {{ rows }}.trade_date >= coalesce(areas.joined_on, '-infinity')
{%- endmacro %}
