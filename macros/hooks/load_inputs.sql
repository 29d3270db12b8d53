{# Before any model: read the input folder into the `raw` schema. #}
{% macro load_inputs() %}
    {% if execute and flags.WHICH in ['build', 'run', 'freshness'] %}
        {% set needs = {} %}
        {% for node in published_models() %}
            {% do needs.update({node.name: node.config.meta.get('needs', [])}) %}
        {% endfor %}
        {% do python_step('start', {'needs': needs, 'settings': invocation_args_dict.get('vars', {})}) %}
    {% endif %}
{% endmacro %}
