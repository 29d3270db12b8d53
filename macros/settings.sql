{# A var as a typed SQL value; null where it is not set. #}
{% macro setting(name, type) -%}
{%- set value = var(name, none) -%}
{%- if value is none -%}
null::{{ type }}
{%- else -%}
try_cast('{{ value | string | replace("'", "''") }}' as {{ type }})
{%- endif -%}
{%- endmacro %}

{# A rule's column when `int_rules_in_force` is grouped by day. A var of its name overrides it. #}
{% macro rule_value(name, type) -%}
coalesce({{ weim_rse.setting(name, type) }}, (max(value) filter (where rule = '{{ name }}'))::{{ type }})
{%- endmacro %}
