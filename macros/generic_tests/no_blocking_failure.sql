{% test no_blocking_failure(model) %}
select * from {{ model }} where severity = 'blocking' and not is_passed
{% endtest %}
