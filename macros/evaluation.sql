{# The formulas of the capacity and flexibility tests. Each is null where a term is missing. #}

{% macro direction_sign(direction) -%}
if({{ direction }} = 'up', 1, -1)
{%- endmacro %}

{% macro by_direction(up, down, direction='sides.direction') -%}
if({{ direction }} = 'up', {{ up }}, {{ down }})
{%- endmacro %}

{# The capacity test has no tolerance. #}
{% macro fails_capacity(requirement, capability) -%}
{{ weim_rse.exceeds(requirement, capability) }}
{%- endmacro %}

{% macro fails_flexibility(requirement, capability, tolerance) -%}
{{ weim_rse.exceeds('(' ~ requirement ~ ') - (' ~ capability ~ ')', tolerance) }}
{%- endmacro %}

{# `rules` is the alias of `dim_trade_dates`. #}
{% macro flexibility_tolerance(uncertainty, rules='rules') -%}
{{ weim_rse.greater(
    '(' ~ uncertainty ~ ') * ' ~ rules ~ '.flexibility_tolerance_pct / 100',
    rules ~ '.flexibility_tolerance_mw'
) }}
{%- endmacro %}

{# Whether a failure is one only because its unknown tolerance was taken at its least. #}
{% macro fails_on_least_tolerance() -%}
{{ 'is_tolerance_assumed and '
    ~ weim_rse.fails_flexibility('requirement_mw', 'capability_mw', 'tolerance_mw') ~ ' and not '
    ~ weim_rse.fails_flexibility('requirement_mw', 'capability_mw', 'widest_tolerance_mw')
}}
{%- endmacro %}

{% macro tolerance_flags() -%}
{{ weim_rse.flags_where({'tolerance not known': weim_rse.fails_on_least_tolerance()}) }}
{%- endmacro %}

{# An area cannot lean on others for more than its ties can carry. #}
{% macro flexibility_discount(transfer_capability, benefit, credit) -%}
{{ weim_rse.lesser(transfer_capability, '(' ~ benefit ~ ') + (' ~ credit ~ ')') }}
{%- endmacro %}

{# An unknown benefit lies between 0 and the uncertainty, and an unknown credit is 0 or more. #}
{% macro least_offer(benefit, credit) -%}
(coalesce({{ benefit }}, 0) + coalesce({{ credit }}, 0))
{%- endmacro %}

{% macro greatest_offer(benefit, credit, uncertainty) -%}
(coalesce({{ benefit }}, {{ uncertainty }}) + coalesce({{ credit }}, 'infinity'::double))
{%- endmacro %}

{% macro flexibility_requirement(direction, load_change, uncertainty, discount, undersupply) -%}
({{ weim_rse.direction_sign(direction) }} * (({{ load_change }}) + ({{ undersupply }})) + ({{ uncertainty }}) - ({{ discount }}))
{%- endmacro %}

{# Floored, because the market can report a failure whose own figures show no deficit. #}
{% macro test_shortfall(is_failed, margin) -%}
case when not ({{ is_failed }}) then 0 when {{ is_failed }} then {{ weim_rse.greater('0 - (' ~ margin ~ ')', 0) }} end
{%- endmacro %}

{# The columns that follow from `requirement_low_mw`, `requirement_high_mw` and `capability_mw`,
   given the verdict at each end. #}
{% macro test_outcome(fails_at_lowest, fails_at_highest) -%}
{{ weim_rse.exact('requirement_low_mw', 'requirement_high_mw') }} as requirement_mw,
capability_mw - requirement_mw as margin_mw,
{{ weim_rse.bounded(fails_at_lowest, fails_at_highest) }} as is_failed,
{{ weim_rse.test_shortfall(fails_at_lowest, 'capability_mw - requirement_low_mw') }} as shortfall_low_mw,
{{ weim_rse.test_shortfall(fails_at_highest, 'capability_mw - requirement_high_mw') }} as shortfall_high_mw
{%- endmacro %}

{# Why a result is null. `terms` maps the words for each term to its column. #}
{% macro missing_terms(terms) -%}
'Missing ' || concat_ws(', '
{%- for words, column in terms.items() %}, if({{ column }} is null, '{{ words }}', null){% endfor -%}
) || '.'
{%- endmacro %}

{# Whether an area had joined by the trade date, and had not left. #}
{% macro is_in_market(trade_date, areas='areas') -%}
({{ trade_date }} >= coalesce({{ areas }}.joined_on, '-infinity') and {{ trade_date }} < coalesce({{ areas }}.left_on, 'infinity'))
{%- endmacro %}

{# Keeps the rows of areas that were in the market on the trade date, as `areas`. #}
{% macro join_areas_in_market(rows) -%}
inner join {{ ref('int_balancing_areas') }} as areas
    on {{ rows }}.baa = areas.baa and {{ weim_rse.is_in_market(rows ~ '.trade_date') }}
{%- endmacro %}

{# Whether the market's own results and uncertainty win over ours. #}
{% macro uses_reported() -%}
coalesce({{ weim_rse.setting('use_reported', 'boolean') }}, true)
{%- endmacro %}

{# The benefit that a likely verdict takes. `typical` is the alias of `int_typical_benefits`. #}
{% macro estimated_benefit(benefit, uncertainty) -%}
coalesce({{ benefit }}, {{ uncertainty }} * typical.benefit_pct / 100)
{%- endmacro %}

{# Adds `tests.test` and `sides.direction` to a list in which a blank means both. #}
{% macro join_tests_and_directions(rows) -%}
inner join (values ('capacity'), ('flexibility')) as tests (test)
    on coalesce({{ rows }}.test, tests.test) = tests.test
inner join (values ('up'), ('down')) as sides (direction)
    on coalesce({{ rows }}.direction, sides.direction) = sides.direction
{%- endmacro %}
