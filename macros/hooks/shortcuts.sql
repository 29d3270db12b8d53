{# Two of dbt's macros take longer than building a small table. These do the usual case at once, and
   leave the rest to dbt. It uses them only where weim_rse is the root project. #}

{# A contract whose types are spelled as DuckDB gives them needs no second query to compare with. #}
{% macro duckdb__get_assert_columns_equivalent(sql) %}
    {%- set declared, found = {}, {} -%}
    {%- for name, column in model.columns.items() -%}
        {%- do declared.update({name: column.data_type | upper | replace('TIMESTAMPTZ', 'TIMESTAMP WITH TIME ZONE')}) -%}
    {%- endfor -%}
    {%- for column in get_column_schema_from_query(sql, config.get('sql_header')) -%}
        {%- do found.update({column.name: column.dtype}) -%}
    {%- endfor -%}
    {%- if found != declared -%}
        {%- do assert_columns_equivalent(sql) -%}
    {%- endif -%}
{% endmacro %}

{# A contract has checked the columns, so there is no need to ask for them twice more. #}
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
