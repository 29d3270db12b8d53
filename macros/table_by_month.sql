{# The `table_by_month` materialization: a table that is kept from build to build, and built again
   only from the first month in which anything that it reads has changed. The months are added in
   batches that fit in memory. `weim_rse.build.months` makes the plan.

   A row must depend on nothing dated after its own month, in the model and in the views that it
   reads, but for subqueries marked with `whole_history`. Tables and staging views are
   fingerprinted, so they may depend on anything.

   meta.dated_by    the column that dates a row: trade_date by default, and never null
   meta.period      month or quarter; quarter by default for period_start
   meta.batch_rows  how many rows of its inputs make a batch #}
{% materialization table_by_month, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {%- set table = this.incorporate(type='table') -%}
    {%- set existing = load_cached_relation(this) -%}
    {%- set plan = python_step('plan', {
        'name': this.identifier,
        'code': compiled_code,
        'meta': model.config.meta,
        'is_afresh': should_full_refresh(),
    }) -%}
    {%- if not plan.batches -%}
        {%- do store_raw_result('main', message='unchanged', code='OK', rows_affected=0) -%}
        {{ return({'relations': [table]}) }}
    {%- endif -%}

    {%- set made = make_intermediate_relation(table) -%}
    {%- set batches = plan.batches -%}
    {%- set query = compiled_code -%}
    {%- if model.language == 'python' -%}
        {#- A Python model runs once, and writes outside the transaction. #}
        {%- set batches = [{'first': batches[0].first, 'stop': batches[-1].stop, 'rows': plan.rebuilt}] -%}
        {%- set query = 'select * from ' ~ made -%}
        {% call statement('start', auto_begin=false) %}
            drop table if exists {{ made }}; {{ _start_batch(batches[0]) }}
        {% endcall %}
        {% call statement('python', language='python') -%}
            {{ create_table_as(false, made, compiled_code, 'python') }}
        {%- endcall %}
    {%- endif -%}

    {% call statement('main') %}
        {% if plan.first %}
            delete from {{ table }} where {{ plan.rebuilt }};
        {% elif existing %}
            drop {{ existing.type }} {{ existing }};
        {% endif %}
        {% for batch in batches %}
            {{ _start_batch(batch) }}
            {#- Whatever the model leaves unnarrowed, no row is added in two batches. #}
            {% set rows = 'select * from (' ~ query ~ '\n) where ' ~ batch.rows %}
            {% if loop.first and not plan.first %}
                {{ create_table_as(false, table, rows) }}
            {% else %}
                insert into {{ table }} by name {{ rows }};
            {% endif %}
        {% endfor %}
        drop table if exists {{ made }};
        reset variable batch_first;
        reset variable batch_last;
        {{ plan.record }}
    {% endcall %}
    {%- set built = 'from ' ~ plan.first if plan.first else 'every month' -%}
    {%- do store_raw_result('main', message=built, code='OK', rows_affected=none) -%}
    {%- if not plan.first -%}
        {%- do persist_docs(table, model) -%}
    {%- endif -%}
    {%- do adapter.commit() -%}
    {{ return({'relations': [table]}) }}
{% endmaterialization %}

{% macro _start_batch(batch) -%}
set variable batch_first = date '{{ batch.first }}'; set variable batch_last = date '{{ batch.stop }}' - 1;
{%- endmacro %}
