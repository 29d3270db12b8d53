{# A figure that rests on an unknown term has a lowest and a highest value. #}

{# The figure itself, which is null unless both are the same. #}
{% macro exact(low, high) -%}
case when ({{ low }}) = ({{ high }}) then {{ low }} end
{%- endmacro %}

{# A test fails if it fails at its lowest requirement, and passes if it passes at its highest. #}
{% macro bounded(fails_at_lowest, fails_at_highest) -%}
case when {{ fails_at_lowest }} then true when not ({{ fails_at_highest }}) then false end
{%- endmacro %}

{# Whether a result has a range but no verdict, as against having neither. #}
{% macro is_undetermined() -%}
(is_failed is null and shortfall_high_mw is not null)
{%- endmacro %}

{# An aggregate that takes nothing unknown for granted, as three columns: `name` ('cost_usd'), and its
   ends ('cost_low_usd', 'cost_high_usd'). `kind` is sum, avg, max or min. The rows give `value`
   ('cost_usd') as a low and a high column too; an end that is null is not known, and then the
   aggregate may have one end only. Rows count where `certain`, and may count where `possible`.
   But for min, the values are never negative. #}
{% macro aggregate_range(kind, name, value, certain='true', possible='false', scale=1) -%}
{%- set low, high = weim_rse.range_end(value, 'low'), weim_rse.range_end(value, 'high') -%}
{%- set sure = 'filter (where ' ~ certain ~ ')' -%}
{%- set unsure = 'filter (where ' ~ possible ~ ')' -%}
{%- set either = 'filter (where (' ~ certain ~ ') or (' ~ possible ~ '))' -%}
{%- set lowest -%}
    {%- if kind == 'min' -%}
        if(count({{ low }}) {{ either }} = count(*) {{ either }}, min({{ low }}) {{ either }}, null)
    {%- else -%}
        {{ 'max' if kind == 'max' else 'sum' }}(if({{ certain }}, {{ low }}, 0)) {{ either }}
        {%- if kind == 'avg' %} / count(*) {{ either }}{% endif -%}
    {%- endif -%}
{%- endset -%}
{%- set total = 'coalesce(sum(' ~ high ~ ') ' ~ sure ~ ', 0)' -%}
{%- set highest -%}
    {%- if kind == 'min' -%}
        min({{ high }}) {{ sure }}
    {%- else -%}
        case
            when count({{ high }}) {{ either }} < count(*) {{ either }} then null
            {#- Two sums of the same floats need not be equal. #}
            when bool_and(({{ certain }} and {{ low }} = {{ high }}) is true) {{ either }} then {{ lowest }}
            {%- if kind == 'avg' %}
            {#- No possible row counts, or else some do, each no greater than the greatest. #}
            else greatest(avg({{ high }}) {{ sure }}, {{ weim_rse.lesser(
                '(' ~ total ~ ' + count(*) ' ~ unsure ~ ' * max(' ~ high ~ ') ' ~ unsure ~ ') / count(*) ' ~ either,
                '(' ~ total ~ ' + sum(' ~ high ~ ') ' ~ unsure ~ ') / (1 + count(*) ' ~ sure ~ ')'
            ) }})
            {%- else %}
            else {{ kind }}({{ high }}) {{ either }}
            {%- endif %}
        end
    {%- endif -%}
{%- endset -%}
({{ lowest }}) / {{ scale }} as {{ weim_rse.range_end(name, 'low') }},
({{ highest }}) / {{ scale }} as {{ weim_rse.range_end(name, 'high') }},
{{ weim_rse.exact('(' ~ lowest ~ ')', '(' ~ highest ~ ')') }} / {{ scale }} as {{ name }}
{%- endmacro %}

{# 'cost_usd' and 'low' give 'cost_low_usd'. #}
{% macro range_end(name, end) -%}
{{ name.rsplit('_', 1) | join('_' ~ end ~ '_') }}
{%- endmacro %}

{# A figure's three columns, from `rows`. #}
{% macro range_columns(rows, name) -%}
{{ rows }}.{{ name }}, {{ rows }}.{{ weim_rse.range_end(name, 'low') }}, {{ rows }}.{{ weim_rse.range_end(name, 'high') }}
{%- endmacro %}

{# An aggregate of a figure that has no range: null unless every row has a value. #}
{% macro aggregate_of_all(kind, value) -%}
if(count({{ value }}) = count(*), {{ kind }}({{ value }}), null)
{%- endmacro %}
