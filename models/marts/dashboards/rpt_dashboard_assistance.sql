-- The months of rpt_assistance_energy, without its quarters.
select
    baa,
    areas.name as area_name,
    months.period_start as month_start,
    months.opt_in_days,
    months.failed_intervals,
    months.undetermined_intervals,
    months.imports_added_mwh,
    months.imports_added_low_mwh,
    months.imports_added_high_mwh,
    months.cost_usd,
    months.cost_low_usd,
    months.cost_high_usd,
    {{ percent('evaluated_intervals', 'evaluated_intervals + unevaluated_intervals') }}
        as completeness_pct,
    months.is_complete,
    months.caveat,
    build.is_synthetic
from {{ ref('rpt_assistance_energy') }} as months
inner join {{ ref('dim_balancing_areas') }} as areas using (baa)
cross join {{ ref('stg_build') }} as build
where months.period_type = 'month'
