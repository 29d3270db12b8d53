{# After every model and test: publish the marts, if all of them ran and nothing failed. #}
{% macro publish_release(results) %}
    {% if execute and flags.WHICH == 'build' %}
        {% set failures = {} %}
        {% set passed = [] %}
        {% for result in results %}
            {% if result.status in ['error', 'fail'] %}
                {% do failures.update({result.node.name: result.message or ''}) %}
            {% elif result.status != 'skipped' %}
                {% do passed.append(result.node.unique_id) %}
            {% endif %}
        {% endfor %}
        {% set nodes = graph.nodes.values()
            | selectattr('resource_type', 'in', ['model', 'seed', 'test'])
            | rejectattr('config.materialized', 'eq', 'ephemeral')
            | selectattr('config.enabled') | list %}
        {% set left_out = nodes | rejectattr('unique_id', 'in', passed) | list %}
        {% set is_cut_short = invocation_args_dict.get('empty') or invocation_args_dict.get('sample') %}
        {% if failures or not (left_out or is_cut_short) %}
            {% set tables = published_models() | map(attribute='name') | list %}
            {% set ending = python_step('finish', {
                'tables': tables,
                'failures': failures,
                'keep_releases': var('keep_releases', 7) | int,
            }) %}
            {# Unlike `log`, this shows even with --quiet. #}
            {% for warning in ending.warnings %}
                {% do print('Warning: ' ~ warning) %}
            {% endfor %}
            {% do log('Published ' ~ tables | length ~ ' tables in '
                ~ (env_var('WEIM_OUTPUT', '') or 'warehouse') ~ '/current', info=true) %}
            {% do log(ending.summary, info=true) %}
        {% else %}
            {% do log('Not published: only part of the project or of its rows was built.', info=true) %}
        {% endif %}
    {% endif %}
{% endmacro %}
