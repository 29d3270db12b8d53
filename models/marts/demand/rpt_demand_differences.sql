-- The average net demand that FMM has and the capacity test lacks, by source. All sources are
-- averaged over the intervals whose total is known, so they add up to it. A source that is never
-- supplied there is null.
{{ config(materialized='table_by_month', meta={'dated_by': 'period_start'}) }}
{%- set sources = [
    'conformance', 'pump_load', 'losses', 'intertie_ramping', 'timing', 'unbid_generation',
    'other_demand', 'low_priority_exports'
] %}
with known as (
    select
        *,
        {{ clock_hour_of('hour_ending') }} as clock_hour
    from {{ batch_of('fct_demand') }}
    where untested_mw is not null
)

select
    known.baa,
    profiles.period_type,
    profiles.period_start,
    profiles.clock_hour,
    count(*) as intervals,
    {{ completeness_columns(profile_coverage('count(*)', 4)) }},
    avg(known.test_mw) as test_mw,
    avg(known.fmm_mw) as fmm_mw,
    {%- for name in sources %}
        sum(known.{{ name }}_mw) / count(*) as {{ name }}_mw,
    {%- endfor %}
    avg(known.untested_mw) as untested_mw,
    {{ caveat_columns(flags_of_all('known.caveat_flags')) }}
from known
{{ join_profiles('known') }}
group by all
