-- The months of rpt_failures, without its quarters, so that any sum of its rows is right.
select
    baa,
    areas.name as area_name,
    months.period_start as month_start,
    months.test,
    months.direction,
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
    build.is_synthetic
from {{ ref('rpt_failures') }} as months
inner join {{ ref('dim_balancing_areas') }} as areas using (baa)
cross join {{ ref('stg_build') }} as build
where months.period_type = 'month'
