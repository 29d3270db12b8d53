{# Every condition holds on every row. A null condition fails. One scan serves them all. #}
{% test holds(model, conditions) %}
select * from {{ model }}
where not coalesce(({{ conditions | join(') and (') }}), false)
{% endtest %}
