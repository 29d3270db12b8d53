{# Runs a step of `weim_rse.plugin` in Python, and returns its result. dbt-duckdb offers Jinja one
   way to reach a plugin: `store_relation`, which is meant for writing a table elsewhere. It hands
   over its `config` untouched, so the request goes there, and the plugin adds the result to it. #}
{% macro python_step(step, arguments) %}
    {% set call = {'step': step, 'arguments': arguments} %}
    {% do adapter.store_relation('weim', none, [], '', '', call) %}
    {{ return(call['result']) }}
{% endmacro %}

{# The models under `models/marts`. Their paths have backslashes on Windows, and `fqn` has none. #}
{% macro published_models() %}
    {% set models = [] %}
    {% for node in graph.nodes.values() if node.resource_type == 'model' and node.fqn[1:-1][:1] == ['marts']
        and node.config.enabled and node.config.materialized != 'ephemeral' %}
        {% do models.append(node) %}
    {% endfor %}
    {{ return(models | sort(attribute='name')) }}
{% endmacro %}
