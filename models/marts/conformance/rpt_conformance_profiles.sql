-- The distribution of load conformance, zeros included, and its average as a share of load.
{{ config(materialized='table_by_month', meta={'dated_by': 'period_start'}) }}

select
    results.baa,
    profiles.period_type,
    profiles.period_start,
    profiles.clock_hour,
    results.market,
    {{ profile_distribution('load_conformance_mw', 'intervals_per_hour') }},
    case
        when count(load_conformance_mw + load_mw) = count(load_conformance_mw)
            then {{ percent(
                'sum(load_conformance_mw)', 'sum(if(load_conformance_mw is null, null, load_mw))'
            ) }}
    end as avg_load_pct
from {{ batch_of('int_market_intervals') }} as results
{{ join_profiles('results') }}
where results.has_load_conformance_mw
group by all
