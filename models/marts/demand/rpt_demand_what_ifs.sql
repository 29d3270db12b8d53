-- How many passes would become failures, and failures passes, if pump load or conformance counted.
-- Intervals count where both the verdict and the what-if's are known.
{{ config(materialized='table_by_year') }}

with days as (
    select
        baa,
        trade_date,
        scenario,
        direction,
        failed_capacity,
        would_fail_capacity,
        failed_flexibility,
        would_fail_flexibility,
        failed_either,
        would_fail_either,
        count(*) as row_count
    from {{ ref('int_demand_what_ifs') }}
    group by all
),

verdicts as (
    select
        baa,
        trade_date,
        scenario,
        direction,
        row_count,
        unnest(['capacity', 'flexibility', 'either']) as test,
        unnest([failed_capacity, failed_flexibility, failed_either]) as is_failed,
        unnest([would_fail_capacity, would_fail_flexibility, would_fail_either]) as would_fail
    from days
)

select
    verdicts.baa,
    profiles.period_type,
    profiles.period_start,
    verdicts.scenario,
    verdicts.test,
    verdicts.direction,
    sum(row_count)::bigint as intervals,
    {{ profile_coverage('sum(row_count)', 4) }} as coverage_pct,
    sum(if(is_failed, row_count, 0))::bigint as failed_intervals,
    sum(if(would_fail, row_count, 0))::bigint as what_if_failed_intervals,
    sum(if(would_fail and not is_failed, row_count, 0))::bigint as new_failure_intervals,
    sum(if(is_failed and not would_fail, row_count, 0))::bigint as new_pass_intervals,
    {{ percent(
        'sum(if(would_fail and not is_failed, row_count, 0))', 'sum(if(is_failed, 0, row_count))'
    ) }} as new_failure_pct
from verdicts
{{ join_whole_days('verdicts') }}
where is_failed is not null and would_fail is not null
group by all
