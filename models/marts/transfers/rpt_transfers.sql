-- The distribution of each market's net transfer, on that market's own intervals.
{{ config(materialized='table_by_month', meta={'dated_by': 'period_start'}) }}

select
    results.baa,
    profiles.period_type,
    profiles.period_start,
    profiles.clock_hour,
    results.market,
    {{ profile_distribution('results.net_transfer_mw', 'results.intervals_per_hour') }},
    {{ caveat_columns(flags_of_all('results.transfer_flags')) }}
from {{ batch_of('int_market_intervals') }} as results
{{ join_profiles('results') }}
where results.has_net_transfer_mw
group by all
