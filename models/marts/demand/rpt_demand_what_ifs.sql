-- How many passes would become failures, and failures passes, if pump load or conformance counted.
-- Intervals count where both the verdict and the what-if's are known.
{{ config(materialized='table_by_month', meta={'dated_by': 'period_start'}) }}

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
        capacity_basis = 'reported' as is_capacity_reported,
        flexibility_basis = 'reported' as is_flexibility_reported,
        capacity_flags,
        flexibility_flags,
        capacity_margin_low_mw + capacity_added_mw is not null as has_capacity,
        flexibility_margin_low_mw + flexibility_added_mw is not null as has_flexibility,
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
        unnest([would_fail_capacity, would_fail_flexibility, would_fail_either]) as would_fail,
        unnest([has_capacity, has_flexibility, has_capacity and has_flexibility]) as has_range,
        unnest([
            is_capacity_reported,
            is_flexibility_reported,
            is_capacity_reported and is_flexibility_reported
        ]) as is_reported,
        unnest([
            capacity_flags,
            flexibility_flags,
            {{ flags_where({}, ['capacity_flags', 'flexibility_flags']) }}
        ]) as caveat_flags
    from days
),

counted as (
    select
        *,
        if(is_failed is null or would_fail is null, 0, row_count) as known
    from verdicts
    where known > 0 or has_range
)

select
    counted.baa,
    profiles.period_type,
    profiles.period_start,
    counted.scenario,
    counted.test,
    counted.direction,
    sum(known)::bigint as intervals,
    {{ completeness_columns(profile_coverage('sum(known)', 4)) }},
    sum(if(is_failed, known, 0))::bigint as failed_intervals,
    sum(if(would_fail, known, 0))::bigint as what_if_failed_intervals,
    sum(if(would_fail and not is_failed, known, 0))::bigint as new_failure_intervals,
    sum(if(is_failed and not would_fail, known, 0))::bigint as new_pass_intervals,
    {{ percent(
        'sum(if(would_fail and not is_failed, known, 0))', 'sum(if(is_failed, 0, known))'
    ) }} as new_failure_pct,
    sum(row_count - known)::bigint as undetermined_intervals,
    sum(if(is_reported, known, 0))::bigint as reported_intervals,
    {{ caveat_columns(flags_of_all()) }},
    {{ caveat_pct(weight='known') }} as caveat_pct
from counted
{{ join_whole_days('counted') }}
group by
    counted.baa, profiles.period_type, profiles.period_start, counted.scenario, counted.test,
    counted.direction
