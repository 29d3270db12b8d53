{# A caveat travels as `caveat_flags`: the sum of its phrases' flags in `seeds/caveats.csv`, or 0 for
   none. Only a mart turns the flags into words. #}

{% macro flag(phrase) -%}
{%- set flags = weim_rse.python_step('caveats', {}) if execute is true else {phrase: 1} -%}
{%- if phrase not in flags -%}
    {{ exceptions.raise_compiler_error("The caveat '" ~ phrase ~ "' is not in seeds/caveats.csv.") }}
{%- endif -%}
{{ flags[phrase] }} /* {{ phrase }} */
{%- endmacro %}

{% macro has_flag(phrase, flags='caveat_flags') -%}
({{ flags }} & {{ weim_rse.flag(phrase) }}) != 0
{%- endmacro %}

{# A row's flags: those `carried` from its terms, and each phrase whose condition holds. #}
{% macro flags_where(conditions, carried=[]) -%}
(0::bigint
{%- for flags in carried %} | coalesce({{ flags }}, 0){% endfor -%}
{%- for phrase, condition in conditions.items() %} | if({{ condition }}, {{ weim_rse.flag(phrase) }}, 0){% endfor -%}
)
{%- endmacro %}

{# An aggregate: every flag that a row of the group has. #}
{% macro flags_of_all(flags='caveat_flags') -%}
coalesce(bit_or({{ flags }}), 0)
{%- endmacro %}

{# Each phrase once, in alphabetical order and joined by '; ', or null where there is none. #}
{% macro caveat_words(flags='caveat_flags') -%}
{%- set known = weim_rse.python_step('caveats', {}) if execute is true else {'': 1} -%}
case when ({{ flags }}) != 0 then concat_ws('; '
{%- for phrase, value in known | dictsort %}, if((({{ flags }}) & {{ value }}) != 0, '{{ phrase | replace("'", "''") }}', null){% endfor -%}
) end
{%- endmacro %}

{# A mart's two columns, `caveat` and `caveat_flags`. #}
{% macro caveat_columns(flags='caveat_flags') -%}
{{ weim_rse.caveat_words(flags) }} as caveat, coalesce({{ flags }}, 0)::bigint as caveat_flags
{%- endmacro %}
