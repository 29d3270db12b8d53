-- Capacity tests that fail with uncertainty in the requirement and pass without it. Those in which
-- the flexibility test passed are the intervals where that term alone limits transfers.
{{ config(materialized='table_by_month', meta={'dated_by': 'period_start'}) }}

with flexibility as (
    select
        baa,
        interval_start,
        direction,
        is_failed and not is_invalid as failed_flexibility
    from {{ batch_of('fct_test_results') }}
    where run = 'T-40' and test = 'flexibility'
),

-- A list of failures gives no rate.
lists as (
    select
        baa,
        trade_date,
        direction,
        {{ is_list_of_failures() }} as is_list
    from {{ batch_of('fct_test_results') }}
    where run = 'T-40' and test = 'capacity' and is_failed is not null
    group by baa, trade_date, direction
),

days as (
    select
        baa,
        trade_date,
        direction,
        caveat_flags,
        count(is_caused_by_uncertainty) as evaluated,
        count(*) - evaluated as undetermined,
        count(is_caused_by_uncertainty) filter (where is_reported) as reported,
        count(is_caused_by_uncertainty) filter (where is_in_force) as in_force,
        count(*) filter (where is_caused_by_uncertainty) as caused,
        count(*) filter (where is_caused_by_uncertainty and not failed_flexibility) as alone,
        count(*) filter (where is_caused_by_uncertainty and failed_flexibility is null) as unsure,
        sum(if(is_caused_by_uncertainty, requirement_with_mw - capability_mw, 0)) as shortfall_mw
    from {{ ref('int_capacity_uncertainty') }}
    left join flexibility using (baa, interval_start, direction)
    group by all
)

select
    days.baa,
    periods.period_type,
    periods.period_start,
    days.direction,
    sum(days.evaluated)::bigint as evaluated_intervals,
    sum(days.in_force)::bigint as in_force_intervals,
    sum(days.caused)::bigint as failed_intervals,
    sum(days.alone)::bigint as flexibility_passed_intervals,
    sum(days.unsure)::bigint as flexibility_unknown_intervals,
    if(bool_or(lists.is_list), null, {{ percent('sum(days.caused)', 'sum(days.evaluated)') }})
        as failed_pct,
    if(sum(days.undetermined) = 0, sum(days.shortfall_mw) / nullif(sum(days.caused), 0), null)
        as avg_shortfall_mw,
    sum(days.undetermined)::bigint as undetermined_intervals,
    sum(days.reported)::bigint as reported_intervals,
    evaluated_intervals = max(expected.intervals) as is_complete,
    {{ caveat_columns(flags_of_all('days.caveat_flags')) }},
    {{ caveat_pct(flags='days.caveat_flags', weight='days.evaluated') }} as caveat_pct
from days
left join lists using (baa, trade_date, direction)
{{ join_periods('days.trade_date') }}
{{ join_expected('days.baa') }}
group by days.baa, periods.period_type, periods.period_start, days.direction
