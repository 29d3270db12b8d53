{# The `table_by_month` materialization: a table that is kept from build to build, and built again
   only from the first month in which anything that it reads has changed. The months are added in
   batches that fit in memory. `weim_rse.build.months` makes the plan.

   A row must depend on nothing dated after its own month, in the model and in the views that it
   reads, but for subqueries marked with `whole_history`. Tables and staging views are
   fingerprinted, so they may depend on anything. Rows with no date are made again after any change.
   Hooks run in every build, and a post-hook sees the kept rows too.

   meta.dated_by    the column that dates a row: trade_date by default
   meta.period      month or quarter; quarter by default for period_start
   meta.batch_rows  how many rows of its inputs make a batch #}
{% materialization table_by_month, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {%- set table = this.incorporate(type='table') -%}
    {%- set existing = load_cached_relation(this) -%}
    {%- if pre_hooks -%}
        {{ run_hooks(pre_hooks, inside_transaction=false) }}
        {{ run_hooks(pre_hooks, inside_transaction=true) }}
        {#- The planner has its own connection, and must see what the hooks wrote. #}
        {% call statement('hooks') %} select 1 {% endcall %}
        {%- do adapter.commit() -%}
    {%- endif -%}
    {%- set plan = weim_rse.python_step('plan', {
        'name': this.identifier,
        'code': compiled_code,
        'meta': model.config.meta,
        'is_afresh': should_full_refresh(),
        'model': model,
    }) -%}
    {%- set is_new = plan.batches and not plan.first -%}
    {%- if not is_new and not plan.is_described -%}
        {%- do persist_docs(table, model) -%}
    {%- endif -%}

    {%- set made = make_intermediate_relation(table) -%}
    {%- set batches = plan.batches -%}
    {%- set query = compiled_code -%}
    {%- if batches and model.language == 'python' -%}
        {#- A Python model runs once, and writes outside the transaction. #}
        {%- set batches = [{'first': batches[0].first, 'stop': batches[-1].stop, 'rows': plan.rebuilt}] -%}
        {%- set query = 'select * from ' ~ made -%}
        {% call statement('start', auto_begin=false) %}
            drop table if exists {{ made }}; {{ weim_rse._start_batch(batches[0]) }}
        {% endcall %}
        {% call statement('python', language='python') -%}
            {{ create_table_as(false, made, compiled_code, 'python') }}
        {%- endcall %}
    {%- endif -%}

    {% call statement('main') %}
        {% if plan.first %}
            {{ config.get('sql_header') or '' }}
            delete from {{ table }} where {{ plan.rebuilt }};
        {% elif is_new and existing %}
            drop {{ existing.type }} {{ existing }};
        {% endif %}
        {% for batch in batches %}
            {{ weim_rse._start_batch(batch) }}
            {#- Whatever the model leaves unnarrowed, no row is added in two batches. #}
            {% set rows = 'select * from (' ~ query ~ '\n) where ' ~ batch.rows %}
            {% if loop.first and is_new %}
                {{ create_table_as(false, table, rows) }}
            {% else %}
                insert into {{ table }} by name {{ rows }};
            {% endif %}
        {% endfor %}
        reset variable batch_first;
        reset variable batch_last;
        {% if batches and model.language == 'python' %}
            drop table {{ made }};
        {% elif plan.undated %}
            insert into {{ table }} by name select * from ({{ query }}
            ) where {{ plan.undated }};
        {% endif %}
        {{ plan.record }}
    {% endcall %}
    {%- set built = 'every month' if is_new else 'from ' ~ plan.first if batches else 'unchanged' -%}
    {%- do store_raw_result('main', message=built, code='OK', rows_affected=none) -%}
    {%- if is_new -%}
        {%- do create_indexes(table) -%}
        {%- do persist_docs(table, model) -%}
    {%- endif -%}
    {{ run_hooks(post_hooks, inside_transaction=true) }}
    {%- do apply_grants(table, config.get('grants'), should_revoke=should_revoke(existing, is_new)) -%}
    {%- do adapter.commit() -%}
    {{ run_hooks(post_hooks, inside_transaction=false) }}
    {{ return({'relations': [table]}) }}
{% endmaterialization %}

{% macro _start_batch(batch) -%}
set variable batch_first = date '{{ batch.first }}'; set variable batch_last = date '{{ batch.stop }}' - 1;
{%- endmacro %}
