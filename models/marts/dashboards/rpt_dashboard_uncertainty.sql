-- The whole months of rpt_uncertainty_coverage, for the final run and the advisory forecast. An
-- area's main row is of the final run if it has one, and of the method that the tests use: the
-- market's own figure where that covers the month as well as ours does.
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
    build.is_synthetic,
    areas.is_area
    and months.method in (rules.uncertainty_method, 'reported')
    and row_number() over (
        partition by baa, months.period_start, months.direction
        order by
            months.method in (rules.uncertainty_method, 'reported') desc,
            months.run = 'T-40' desc,
            months.method = 'reported'
            and not coalesce({{ setting('use_reported', 'boolean') }}, true) asc,
            months.intervals desc,
            months.method desc
    ) = 1 as is_main_row
from {{ ref('rpt_uncertainty_coverage') }} as months
inner join {{ ref('dim_balancing_areas') }} as areas using (baa)
inner join {{ ref('dim_trade_dates') }} as rules on last_day(months.period_start) = rules.trade_date
cross join {{ ref('stg_build') }} as build
where months.period_type = 'month' and months.breakdown = 'all' and months.run in ('T-40', 'FMM')
