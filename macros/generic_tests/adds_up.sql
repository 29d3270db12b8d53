{# A summary's months and its quarters each add up to its detail, area by area. `totals` maps an
   aggregate of the summary to the aggregate of `detail` that it must equal. In a summary by hour,
   the hours add up too, apart from the rows for the whole day. #}
{% test adds_up(model, detail, totals, by=['baa'], detail_where='true', is_by_hour=false) %}
with slices as (
    select period_type, is_whole_day
    from (values ('month'), ('quarter')) as types (period_type)
    cross join (values (true){{ ', (false)' if is_by_hour }}) as hours (is_whole_day)
),

summed as (
    select
        {{ by | join(', ') }},
        period_type,
        {{ 'clock_hour is null' if is_by_hour else 'true' }} as is_whole_day,
        [{{ totals.keys() | join(', ') }}]::double[] as summary_totals
    from {{ model }}
    group by all
),

detailed as (
    select {{ by | join(', ') }}, [{{ totals.values() | join(', ') }}]::double[] as detail_totals
    from {{ detail }}
    where {{ detail_where }}
    group by all
)

select *
from (select * from detailed cross join slices) as expected
full join summed using ({{ by | join(', ') }}, period_type, is_whole_day)
where
    {%- for total in totals %}
    {%- set ours = 'coalesce(summary_totals[' ~ loop.index ~ '], 0)' %}
    {%- set theirs = 'coalesce(detail_totals[' ~ loop.index ~ '], 0)' %}
    {{ 'or' if not loop.first }} abs({{ ours }} - {{ theirs }}) > 0.001 + 1e-9 * abs({{ theirs }})
    {%- endfor %}
{% endtest %}
