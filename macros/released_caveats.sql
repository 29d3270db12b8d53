{# Caveats as words, which released models may still build. Ours carry flags: see caveats.sql. #}

{# A row's caveat: those `carried` from its terms, and each phrase whose condition holds. #}
{% macro caveat_where(conditions, carried=[]) -%}
nullif(concat_ws('; '
{%- for column in carried %}, {{ column }}{% endfor -%}
{%- for phrase, condition in conditions.items() %}, if({{ condition }}, '{{ phrase }}', null){% endfor -%}
), '')
{%- endmacro %}

{# Caveats that may share phrases, with each phrase once. Too slow for the largest tables. #}
{% macro merged_caveats(columns) -%}
nullif(array_to_string(list_sort(list_distinct(string_split(concat_ws('; ', {{ columns | join(', ') }}), '; '))), '; '), '')
{%- endmacro %}

{# An aggregate: every phrase that a row of the group has. #}
{% macro caveat_of_all(column='caveat') -%}
{{ merged_caveats(['string_agg(distinct ' ~ column ~ ", '; ') filter (where " ~ column ~ ' is not null)']) }}
{%- endmacro %}

{# Marks a failure that is one only because its unknown tolerance was taken at its least. #}
{% macro tolerance_caveat() -%}
{{ caveat_where({'tolerance not known': 'is_tolerance_assumed and '
    ~ fails_flexibility('requirement_mw', 'capability_mw', 'tolerance_mw') ~ ' and not '
    ~ fails_flexibility('requirement_mw', 'capability_mw', 'widest_tolerance_mw')
}) }}
{%- endmacro %}

{% macro error_caveat(is_proxy, lacks_renewables) -%}
{{ caveat_where({'proxy errors': is_proxy, 'renewables not supplied': lacks_renewables}) }}
{%- endmacro %}
