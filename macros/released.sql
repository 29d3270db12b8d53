{# Macros of earlier versions, which users' models may still call. Ours use none of them. #}

{# Now `in_batch` and `batch_of`. #}
{% macro in_build_year(date, margin=0) -%}
{{ weim_rse.in_batch(date, margin) }}
{%- endmacro %}

{% macro build_year_of(name, date='trade_date', margin=0) -%}
{{ weim_rse.batch_of(name, date, margin) }}
{%- endmacro %}

{# A table filled a calendar year at a time, in every build. Prefer `table_by_month`. #}
{% materialization table_by_year, adapter='duckdb' %}
    {%- set columns = get_column_schema_from_query(sql) | map(attribute='name') -%}
    {%- set dated = columns | select('in', ['trade_date', 'period_start']) | list -%}
    {%- set pieces = [] -%}
    {%- for (year,) in run_query('select distinct year(trade_date) from ' ~ weim_rse._relation_of('dim_trade_dates') ~ ' order by 1') -%}
        {%- set batch = {'first': (year | int) ~ '-01-01', 'stop': (year | int + 1) ~ '-01-01'} -%}
        {%- do pieces.append([
            'set variable build_year = ' ~ (year | int) ~ '; ' ~ weim_rse._start_batch(batch),
            weim_rse.in_batch(dated[0]) if dated else 'true',
        ]) -%}
    {%- endfor -%}
    {{ return(weim_rse._table_in_pieces(pieces)) }}
{% endmaterialization %}

{# A table filled a few areas at a time. The rows per `baa` of `meta.sized_by` set the batches. #}
{% materialization table_by_area, adapter='duckdb' %}
    {%- set pieces = [] -%}
    {%- for first, last in run_query(
        'select min(baa), max(baa) from (select baa, sum(count(*)) over (order by baa) // 1500000 as batch from '
        ~ weim_rse._relation_of(config.meta_require('sized_by')) ~ ' group by baa) group by batch'
    ) -%}
        {%- do pieces.append(['', "baa between '" ~ first | replace("'", "''") ~ "' and '" ~ last | replace("'", "''") ~ "'"]) -%}
    {%- endfor -%}
    {{ return(weim_rse._table_in_pieces(pieces)) }}
{% endmaterialization %}

{# Each piece is the SQL to run first, and a condition on the model's rows. #}
{% macro _table_in_pieces(pieces) %}
    {%- set table = this.incorporate(type='table') -%}
    {%- do drop_relation_if_exists(load_cached_relation(this)) -%}
    {% call statement('main') %}
        {{ create_table_as(false, table, 'select * from (' ~ sql ~ '\n) where false') }}
        {% for before, rows in pieces %}
            {{ before }} insert into {{ table }} by name select * from ({{ sql }}
            ) where {{ rows }};
        {% endfor %}
        reset variable build_year; reset variable batch_first; reset variable batch_last
    {% endcall %}
    {%- do persist_docs(table, model) -%}
    {%- do adapter.commit() -%}
    {{ return({'relations': [table]}) }}
{% endmacro %}

{% macro _relation_of(name) %}
    {%- set found = graph.nodes.values() | selectattr('alias', 'eq', name) | map(attribute='relation_name') | select | list -%}
    {{ return(found[0] if found else this.incorporate(path={'identifier': name})) }}
{% endmacro %}

{# The rows of an input that are in force, with their place in the market calendar. #}
{% macro on_calendar(table, is_five_minute='false') -%}
select
    input.* exclude (published_at, source_file, is_superseded),
    calendar.trade_date,
    calendar.hour_ending,
    case
        when {{ is_five_minute }} then calendar.rtd_interval_number
        else calendar.fmm_interval_number
    end as interval_number
from {{ source('raw', table) }} as input
inner join {{ ref('dim_intervals') }} as calendar using (interval_start)
where not input.is_superseded
{%- endmacro %}

{% macro published_models() %}
    {{ return(weim_rse.python_step('published', {'graph': graph}) if execute else []) }}
{% endmacro %}

{# Caveats as words. Ours carry flags: see caveats.sql. #}

{# A row's caveat: those `carried` from its terms, and each phrase whose condition holds. #}
{% macro caveat_where(conditions, carried=[]) -%}
nullif(concat_ws('; '
{%- for column in carried %}, {{ column }}{% endfor -%}
{%- for phrase, condition in conditions.items() %}, if({{ condition }}, '{{ phrase }}', null){% endfor -%}
), '')
{%- endmacro %}

{# Caveats that may share phrases, with each phrase once. Too slow for the largest tables. #}
{% macro merged_caveats(columns) -%}
nullif(array_to_string(list_sort(list_distinct(string_split(concat_ws('; ', {{ columns | join(', ') }}), '; '))), '; '), '')
{%- endmacro %}

{# An aggregate: every phrase that a row of the group has. #}
{% macro caveat_of_all(column='caveat') -%}
{{ weim_rse.merged_caveats(['string_agg(distinct ' ~ column ~ ", '; ') filter (where " ~ column ~ ' is not null)']) }}
{%- endmacro %}

{% macro tolerance_caveat() -%}
{{ weim_rse.caveat_where({'tolerance not known': weim_rse.fails_on_least_tolerance()}) }}
{%- endmacro %}

{% macro error_caveat(is_proxy, lacks_renewables) -%}
{{ weim_rse.caveat_where({'proxy errors': is_proxy, 'renewables not supplied': lacks_renewables}) }}
{%- endmacro %}
