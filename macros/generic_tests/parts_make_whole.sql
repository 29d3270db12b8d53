{# In each group, the parts add up to the whole, at 0.001. A missing part or whole fails. #}
{% test parts_make_whole(model, by, part, whole) %}
select {{ by | join(', ') }}, {{ weim_rse.sum_of_all(part) }} as parts, max({{ whole }}) as whole
from {{ model }}
group by all
having coalesce({{ weim_rse.exceeds('abs(parts - whole)', 0) }}, true)
{% endtest %}
