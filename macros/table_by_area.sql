{# The `table_by_area` materialization: a table filled a few areas at a time, for a query that DuckDB
   cannot spill to disk, such as exact percentiles. `meta.sized_by` names an upstream table whose
   rows per `baa` set the batches. A batch is a range, which DuckDB pushes to every side of a join. #}
{% materialization table_by_area, adapter='duckdb' %}
    {%- set table = this.incorporate(type='table') -%}
    {%- set sized_by = this.incorporate(path={'identifier': config.meta_require('sized_by')}) -%}
    {%- do drop_relation_if_exists(load_cached_relation(this)) -%}
    {%- set batches = run_query(
        "select min(baa), max(baa) from ("
        ~ "select baa, sum(count(*)) over (order by baa) // 1500000"
        ~ " as batch from " ~ sized_by ~ " group by baa) group by batch"
    ) -%}
    {% call statement('main') %}
        {{ create_table_as(false, table, 'select * from (' ~ sql ~ '\n) where false') }}
        {% for batch in batches %}
            insert into {{ table }} by name select * from ({{ sql }}
            ) where baa between '{{ batch[0] | replace("'", "''") }}' and '{{ batch[1] | replace("'", "''") }}';
        {% endfor %}
    {% endcall %}
    {%- do persist_docs(table, model) -%}
    {%- do adapter.commit() -%}
    {{ return({'relations': [table]}) }}
{% endmaterialization %}
