-- The months of rpt_failures, without its quarters. An interval that failed both tests is in both
-- tests' rows, but `distinct_failed_intervals` counts it under capacity alone.
select
    baa,
    areas.name as area_name,
    months.period_start as month_start,
    months.test,
    direction,
    months.expected_intervals,
    months.evaluated_intervals,
    months.failed_intervals,
    months.undetermined_intervals,
    months.reported_intervals,
    months.failed_pct,
    months.min_failed_pct,
    months.max_failed_pct,
    months.avg_shortfall_mw,
    months.avg_shortfall_low_mw,
    months.avg_shortfall_high_mw,
    months.completeness_pct,
    months.is_complete,
    {{ caveat_columns('months.caveat_flags') }},
    build.is_synthetic,
    months.failed_intervals - if(months.test = 'flexibility', shared.both_intervals, 0)
        as distinct_failed_intervals,
    months.failed_intervals + months.unevaluated_intervals as failed_high_intervals,
    months.likely_failed_intervals,
    months.caveat_pct
from {{ ref('rpt_failures') }} as months
inner join {{ ref('rpt_failure_concurrence') }} as shared
    using (baa, period_type, period_start, direction)
inner join {{ ref('dim_balancing_areas') }} as areas using (baa)
cross join {{ ref('stg_build') }} as build
where months.period_type = 'month'
