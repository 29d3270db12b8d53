-- The distribution of the change in demand from an earlier market to a later one.
{{ config(materialized='table_by_month', meta={'dated_by': 'period_start'}) }}

with changes as (
    select
        baa,
        trade_date,
        caveat_flags,
        {{ clock_hour_of('hour_ending') }} as clock_hour,
        unnest(['hasp_to_fmm', 'fmm_to_rtd', 'hasp_to_rtd']) as comparison,
        unnest([hasp_to_fmm_mw, fmm_to_rtd_mw, hasp_to_rtd_mw]) as change_mw
    from {{ batch_of('fct_demand') }}
)

select
    changes.baa,
    profiles.period_type,
    profiles.period_start,
    profiles.clock_hour,
    changes.comparison,
    {{ profile_distribution('changes.change_mw', 4) }},
    {{ caveat_columns(flags_of_all('changes.caveat_flags')) }}
from changes
{{ join_profiles('changes') }}
where changes.change_mw is not null
group by all
