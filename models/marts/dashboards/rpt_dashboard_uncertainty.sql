-- The whole months of rpt_uncertainty_coverage, for the final run and the advisory forecast.
select
    baa,
    areas.name as area_name,
    areas.is_area,
    months.period_start as month_start,
    months.run,
    months.method,
    months.direction,
    months.intervals,
    months.avg_requirement_mw,
    months.observations,
    months.exceedances,
    months.coverage_pct,
    months.is_complete,
    {{ caveat_columns('months.caveat_flags') }},
    build.is_synthetic
from {{ ref('rpt_uncertainty_coverage') }} as months
inner join {{ ref('dim_balancing_areas') }} as areas using (baa)
cross join {{ ref('stg_build') }} as build
where months.period_type = 'month' and months.breakdown = 'all' and months.run in ('T-40', 'FMM')
