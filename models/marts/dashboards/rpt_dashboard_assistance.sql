-- The months of rpt_assistance_energy, without its quarters. A month that is known to have had no
-- failure added nothing and cost nothing.
select
    baa,
    areas.name as area_name,
    months.period_start as month_start,
    months.opt_in_days,
    months.failed_intervals,
    months.undetermined_intervals,
    {%- for figure, unit in [('imports_added', 'mwh'), ('cost', 'usd')] %}
        {%- for name in [figure ~ '_' ~ unit, figure ~ '_low_' ~ unit, figure ~ '_high_' ~ unit] %}
            if(months.is_complete and months.failed_intervals = 0, 0, months.{{ name }})
                as {{ name }},
        {%- endfor %}
    {%- endfor %}
    {{ percent('evaluated_intervals', 'evaluated_intervals + unevaluated_intervals') }}
        as completeness_pct,
    months.is_complete,
    {{ caveat_columns('months.caveat_flags') }},
    build.is_synthetic,
    months.likely_failed_intervals,
    if(months.is_complete and months.failed_intervals = 0, 0, months.likely_cost_usd)
        as likely_cost_usd,
    months.caveat_pct
from {{ ref('rpt_assistance_energy') }} as months
inner join {{ ref('dim_balancing_areas') }} as areas using (baa)
cross join {{ ref('stg_build') }} as build
where months.period_type = 'month'
