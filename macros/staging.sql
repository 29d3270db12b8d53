{# A table's rows from the user's files and from OASIS. Where both have a key, the later row wins
   whole. Rows that nothing orders fill each other's blanks: the input gate has seen that they agree.
   It is no full join, which would keep a reader's filters from reaching the files. #}
{% macro with_oasis(supplied, oasis, key, values) -%}
select
    {{ key | join(', ') }}
    {%- for name in values %},
    case
        when own.published_at > oasis.published_at then own.{{ name }}
        when oasis.published_at > own.published_at then oasis.{{ name }}
        else coalesce(own.{{ name }}, oasis.{{ name }})
    end as {{ name }}
    {%- endfor %}
from {{ supplied }} as own
left join {{ oasis }} as oasis using ({{ key | join(', ') }})
where not own.is_superseded
union all
select {{ (key + values) | join(', ') }}
from {{ weim_rse.only_in_oasis(supplied, oasis, key) }}
{%- endmacro %}

{# OASIS's rows whose key the user's files lack. #}
{% macro only_in_oasis(supplied, oasis, key) -%}
{{ oasis }} as oasis
anti join (
    select {{ key | join(', ') }} from {{ supplied }} where not is_superseded
) as own using ({{ key | join(', ') }})
{%- endmacro %}

{# Each area's first trade date with a value in each column, as `first_<column>_date`. From that
   date on, whatever stands in for the value carries a caveat. #}
{% macro first_supplied(model, columns) -%}
(select baa
{%- for column in columns %}, min(trade_date) filter (where {{ column }}_mw is not null) as first_{{ column }}_date{% endfor %}
from {{ ref(model) }} group by baa)
{%- endmacro %}
