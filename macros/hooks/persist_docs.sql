{# dbt's own macro asks twice for a table's columns, which takes longer than building a small one.
   A contract has already checked them. dbt uses this only where weim_rse is the root project. #}
{% macro duckdb__persist_docs(relation, model, for_relation, for_columns) %}
    {% if for_relation and for_columns and model.config.contract.enforced
        and config.persist_relation_docs() and config.persist_column_docs() %}
        {% call statement('comments', auto_begin=false) %}
            {% if model.description %}
                comment on {{ relation.type }} {{ relation }} is '{{ model.description | replace("'", "''") }}';
            {% endif %}
            {% set table = relation.render() %}
            {% for name, column in model.columns.items() %}
                comment on column {{ table }}."{{ name.strip('"') }}" is '{{ column.description | replace("'", "''") }}';
            {% endfor %}
        {% endcall %}
    {% else %}
        {% do default__persist_docs(relation, model, for_relation, for_columns) %}
    {% endif %}
{% endmacro %}
