{# Before any model: read the input folder into the `raw` schema. #}
{% macro load_inputs() %}
    {% if execute and flags.WHICH in ['build', 'run', 'freshness'] %}
        {% set needs = {} %}
        {% for node in graph.nodes.values() if node.path.startswith('marts/') and node.resource_type == 'model' %}
            {% do needs.update({node.name: node.config.meta.get('needs', [])}) %}
        {% endfor %}
        {% do adapter.store_relation('weim', none, [], '', 'start', {
            'needs': needs,
            'settings': invocation_args_dict.get('vars', {}),
        }) %}
    {% endif %}
{% endmacro %}
