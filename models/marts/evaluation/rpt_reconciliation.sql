-- How often and how far the market's final results differ from ours, by what explains it.
select
    compared.baa,
    periods.period_type,
    periods.period_start,
    compared.test,
    compared.direction,
    coalesce(compared.explained_by, 'no difference') as explained_by,
    count(*) as intervals,
    {{ percent('count(*)', 'sum(count(*)) over whole') }} as intervals_pct,
    count(*) filter (where compared.reported_is_failed != compared.computed_is_failed)
        as changed_verdicts,
    {%- for name in ['requirement', 'capability'] %}
        {%- set difference = 'compared.' ~ name ~ '_difference_mw' %}
        {{ aggregate_of_all('avg', difference) }} as avg_{{ name }}_difference_mw,
        {{ aggregate_of_all('max', 'abs(' ~ difference ~ ')') }} as max_{{ name }}_difference_mw,
    {%- endfor %}
    sum(count(*)) over whole = max(expected.intervals) as is_complete,
    {{ caveat_pct(flags='compared.caveat_flags') }} as caveat_pct,
    {{ caveat_columns(flags_of_all('compared.caveat_flags')) }}
from {{ ref('fct_reconciliation') }} as compared
{{ join_periods() }}
{{ join_expected('compared.baa') }}
where compared.run = 'T-40'
group by
    compared.baa, periods.period_type, periods.period_start, compared.test, compared.direction,
    compared.explained_by
window whole as (
    partition by
        compared.baa, periods.period_type, periods.period_start, compared.test, compared.direction
)
