{# Before any model: read the input folder into our `raw` schema. #}
{% macro load_inputs() %}
    {% if execute and flags.WHICH in ['build', 'run', 'freshness'] %}
        {% do weim_rse.python_step('begin', {'graph': graph, 'selected': selected_resources, 'var': var}) %}
    {% endif %}
{% endmacro %}
