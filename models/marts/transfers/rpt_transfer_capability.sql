-- The distribution of net import (up) and export (down) capability in the final flexibility test,
-- and how often it, rather than the diversity benefit and credit, set the requirement.
{{ config(materialized='table_by_month', meta={'dated_by': 'period_start'}) }}

with tests as (
    select
        *,
        {{ clock_hour_of('hour_ending') }} as clock_hour
    from {{ batch_of('fct_flexibility_tests') }}
    where run = 'T-40'
)

select
    tests.baa,
    profiles.period_type,
    profiles.period_start,
    profiles.clock_hour,
    tests.direction,
    {{ profile_distribution(
        'tests.transfer_capability_mw', 4, 'count(discount_source) = count(*)'
    ) }},
    count(*) filter (where discount_source = 'transfer_capability') as set_by_capability_intervals,
    count(*) filter (where discount_source = 'benefit_and_credit') as set_by_benefit_intervals,
    count(*) - count(discount_source) as unknown_term_intervals,
    {{ percent('set_by_capability_intervals', 'count(discount_source)') }} as set_by_capability_pct,
    {{ percent('set_by_benefit_intervals', 'count(discount_source)') }} as set_by_benefit_pct,
    {{ caveat_columns(flags_of_all('tests.caveat_flags')) }}
from tests
{{ join_profiles('tests') }}
group by
    tests.baa, profiles.period_type, profiles.period_start, profiles.clock_hour, tests.direction
