-- The footprint's uncertainty over the sum of its members', at most 1. It is unknown while any
-- member has no value. Our footprint is set against our own values, and a reported footprint
-- against the values in use. The ratio has the caveats of every value that enters it.
{{ config(materialized='table_by_month', meta={'dated_by': 'interval_start'}) }}

with totals as (
    select
        interval_start,
        own.run,
        own.direction,
        bool_or(baa = 'WEIM' and own.is_reported) as is_footprint_reported,
        max(if(baa = 'WEIM', own.uncertainty_mw, null)) as footprint_mw,
        count(if(baa != 'WEIM', own.computed_mw, null)) as computed_areas,
        {{ exact_sum("if(baa != 'WEIM', own.computed_mw, null)") }} as computed_sum_mw,
        count(if(baa != 'WEIM', own.uncertainty_mw, null)) as areas_in_use,
        bit_or(own.computed_flags) as all_flags,
        bit_or(if(own.is_reported, 0, own.computed_flags)) as in_use_flags,
        {{ exact_sum("if(baa != 'WEIM', own.uncertainty_mw, null)") }} as sum_in_use_mw
    from {{ ref('int_uncertainty_in_use') }} as own
    left join {{ batch_of('int_members') }} as members using (baa, trade_date)
    where baa = 'WEIM' or members.baa is not null
    group by interval_start, own.run, own.direction
)

select
    interval_start,
    totals.run,
    totals.direction,
    totals.is_footprint_reported,
    sizes.areas as footprint_areas,
    case
        when totals.is_footprint_reported and totals.areas_in_use = sizes.areas
            then totals.sum_in_use_mw
        when not totals.is_footprint_reported and totals.computed_areas = sizes.areas
            then totals.computed_sum_mw
    end as areas_sum_mw,
    {{ diversity_ratio(
        'totals.footprint_mw', 'areas_sum_mw', 'not totals.is_footprint_reported and sizes.areas = 1'
    ) }} as diversity_ratio,
    {{ flags_where(
        {'area dropped from the footprint': 'sizes.has_lost_an_area'},
        ['if(totals.is_footprint_reported, totals.in_use_flags, totals.all_flags)']
    ) }} as caveat_flags
from totals
left join {{ ref('int_footprint_sizes') }} as sizes using (interval_start)
