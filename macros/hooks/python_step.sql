{# Runs a step of `weim_rse.plugin` in Python, and returns its result. dbt-duckdb offers Jinja one
   way to reach a plugin: `store_relation`, which is meant for writing a table elsewhere. It hands
   over its `config` untouched, so the request goes there, and the plugin adds the result to it. #}
{% macro python_step(step, arguments) %}
    {% if 'weim' not in (target.plugins or []) | map(attribute='alias') %}
        {% do exceptions.raise_compiler_error(
            'weim_rse needs this in your profile: `plugins: [{module: weim_rse.plugin, alias: weim}]`') %}
    {% endif %}
    {% set call = {'step': step, 'arguments': arguments} %}
    {% do adapter.store_relation('weim', none, [], '', '', call) %}
    {{ return(call['result']) }}
{% endmacro %}
