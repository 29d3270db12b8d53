{# After every model and test: publish, if all that a release needs has run and passed. #}
{% macro publish_release(results) %}
    {% if execute and flags.WHICH == 'build' %}
        {% set ending = weim_rse.python_step('end', {
            'results': results,
            'is_cut_short': invocation_args_dict.get('empty') or invocation_args_dict.get('sample'),
        }) %}
        {% if ending and ending.tables %}
            {# Unlike `log`, this shows even with --quiet. #}
            {% for warning in ending.warnings %}
                {% do print('Warning: ' ~ warning) %}
            {% endfor %}
            {% do log('Published ' ~ ending.tables | length ~ ' tables in '
                ~ (env_var('WEIM_OUTPUT', '') or 'warehouse') ~ '/current', info=true) %}
            {% do log(ending.summary, info=true) %}
        {% elif ending %}
            {% do log('Not published: only part of the project or of its rows was built.', info=true) %}
        {% endif %}
    {% endif %}
{% endmacro %}
