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
    avg(compared.requirement_difference_mw) as avg_requirement_difference_mw,
    max(abs(compared.requirement_difference_mw)) as max_requirement_difference_mw,
    avg(compared.capability_difference_mw) as avg_capability_difference_mw,
    max(abs(compared.capability_difference_mw)) as max_capability_difference_mw,
    sum(count(*)) over whole = max(expected.intervals) as is_complete,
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
