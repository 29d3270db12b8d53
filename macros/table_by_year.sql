{# The `table_by_year` materialization: a table filled a calendar year at a time. DuckDB cannot spill
   exact percentiles, or several large joins at once, so a decade in one query would not fit.
   The model narrows what it reads with the macros of `build_year.sql`. #}
{% materialization table_by_year, adapter='duckdb' %}
    {%- set table = this.incorporate(type='table') -%}
    {%- set days = this.incorporate(path={'identifier': 'dim_trade_dates'}) -%}
    {%- do drop_relation_if_exists(load_cached_relation(this)) -%}
    {%- set years = run_query('select distinct year(trade_date) from ' ~ days ~ ' order by 1') -%}
    {% call statement('create') %}
        {{ create_table_as(false, table, 'select * from (' ~ sql ~ '\n) where false') }}
    {% endcall %}
    {#- Whatever the model leaves unnarrowed, no row is added in two years. #}
    {%- set dated = adapter.get_columns_in_relation(table) | map(attribute='name')
        | select('in', ['trade_date', 'period_start']) | list -%}
    {% call statement('main') %}
        {% for (year,) in years %}
            set variable build_year = {{ year | int }};
            insert into {{ table }} by name select * from ({{ sql }}
            ) where {{ in_build_year(dated[0]) if dated else 'true' }};
        {% endfor %}
        reset variable build_year
    {% endcall %}
    {%- do persist_docs(table, model) -%}
    {%- do adapter.commit() -%}
    {{ return({'relations': [table]}) }}
{% endmaterialization %}
