-- The uncertainty that the tests use, each method's beside it, and the diversity benefit: the
-- area's uncertainty times one less the diversity ratio.
{{ config(materialized='table_by_year') }}

with shared as (
    select
        own.*,
        ratios.footprint_areas,
        own.baa != 'WEIM' and (ratios.is_footprint_reported or own.computed_mw is not null)
            as is_in_footprint,
        case
            when is_in_footprint
                then {{ diversity_benefit('own.uncertainty_mw', 'ratios.diversity_ratio') }}
        end as computed_benefit_mw
    from {{ ref('int_uncertainty_in_use') }} as own
    inner join {{ build_year_of('int_diversity_ratios', 'interval_start', margin=2) }} as ratios
        using (interval_start, run, direction)
)

select
    baa,
    interval_start,
    run,
    direction,
    trade_date,
    hour_ending,
    interval_number,
    histogram_mw,
    uncapped_mosaic_mw,
    mosaic_mw,
    capped_by,
    calibrated_mw,
    reported_mw,
    uncertainty_mw,
    if(is_reported, 'reported', uncertainty_method) as method,
    coalesce(reported_benefit_mw, computed_benefit_mw) as diversity_benefit_mw,
    if(reported_benefit_mw is null and computed_benefit_mw is not null, footprint_areas, null)
        as diversity_areas,
    case
        when uncertainty_mw is null
            then case
                when uncertainty_method is null then 'No forecast.'
                when uncertainty_method = 'calibrated' then 'Too little history, or a forecast gap.'
                when histogram_mw is null then 'Too few sample intervals.'
                else 'A load, solar or wind forecast is missing.'
            end
        when diversity_benefit_mw is not null or baa = 'WEIM' then null
        when not is_in_footprint then 'No benefit is reported, and we cannot compute one.'
        else 'No benefit: the footprint or another of its areas has no uncertainty.'
    end as null_reason
from shared
