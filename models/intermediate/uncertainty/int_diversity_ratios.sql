-- The footprint's uncertainty over the sum of its areas', at most 1. Both sides must cover the same
-- areas. So our footprint is set against our own values for the areas whose forecasts make it up,
-- and a reported footprint against the values in use for every area that we know of.
{{ config(materialized='table_by_year') }}

with spans as (
    select
        baa,
        span_start,
        span_end
    from {{ ref('int_forecast_spans') }}
    union all
    select
        baa,
        min(interval_start) as span_start,
        max(interval_start) + interval 15 minute as span_end
    from {{ ref('stg_reported_uncertainty') }}
    where baa != 'WEIM'
    group by baa
),

known as (
    select
        reported.interval_start,
        count(distinct spans.baa)::integer as areas
    from {{ ref('stg_reported_uncertainty') }} as reported
    inner join spans
        on reported.interval_start >= spans.span_start and reported.interval_start < spans.span_end
    where reported.baa = 'WEIM'
    group by reported.interval_start
),

totals as (
    select
        interval_start,
        run,
        direction,
        bool_or(baa = 'WEIM' and is_reported) as is_footprint_reported,
        max(if(baa = 'WEIM', uncertainty_mw, null)) as footprint_mw,
        count(if(baa != 'WEIM', computed_mw, null)) as computed_areas,
        {{ exact_sum("if(baa != 'WEIM', computed_mw, null)") }} as computed_sum_mw,
        count(if(baa != 'WEIM', uncertainty_mw, null)) as areas_in_use,
        {{ exact_sum("if(baa != 'WEIM', uncertainty_mw, null)") }} as sum_in_use_mw
    from {{ ref('int_uncertainty_in_use') }}
    group by interval_start, run, direction
)

select
    interval_start,
    totals.run,
    totals.direction,
    totals.is_footprint_reported,
    if(totals.is_footprint_reported, known.areas, sizes.areas) as footprint_areas,
    case
        when totals.is_footprint_reported and totals.areas_in_use = known.areas
            then totals.sum_in_use_mw
        when not totals.is_footprint_reported and totals.computed_areas = sizes.areas
            then totals.computed_sum_mw
    end as areas_sum_mw,
    {{ diversity_ratio(
        'totals.footprint_mw', 'areas_sum_mw', 'not totals.is_footprint_reported and sizes.areas = 1'
    ) }} as diversity_ratio
from totals
left join {{ ref('int_footprint_sizes') }} as sizes using (interval_start)
left join known using (interval_start)
