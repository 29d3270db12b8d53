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
