-- The uncertainty that the tests use, each method's beside it, and the diversity benefit: the
-- area's uncertainty times one less the diversity ratio.
{{ config(materialized='table_by_month') }}

with shared as (
    select
        own.*,
        ratios.footprint_areas,
        members.baa is not null as is_member,
        case
            when is_member
                then {{ diversity_benefit('own.uncertainty_mw', 'ratios.diversity_ratio') }}
        end as computed_benefit_mw,
        own.reported_benefit_mw is null and computed_benefit_mw is not null as is_shared,
        case
            when is_shared or (baa = 'WEIM' and own.computed_mw is not null and not own.is_reported)
                then {{ flags_where({}, [
                    'ratios.caveat_flags', 'if(own.is_reported, 0, own.computed_flags)'
                ]) }}
            when not own.is_reported then own.computed_flags
        end as caveat_flags
    from {{ ref('int_uncertainty_in_use') }} as own
    left join {{ batch_of('int_members') }} as members using (baa, trade_date)
    left join {{ batch_of('int_diversity_ratios', 'interval_start', margin=2) }} as ratios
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
    if(is_shared, footprint_areas, null) as diversity_areas,
    case
        when uncertainty_mw is null
            then case
                when uncertainty_method is null then 'No forecast.'
                when uncertainty_method = 'calibrated' then 'Too little history, or a forecast gap.'
                when histogram_mw is null then 'Too few sample intervals.'
                else 'A load, solar or wind forecast is missing.'
            end
        when diversity_benefit_mw is not null or baa = 'WEIM' then null
        when not is_member then 'No benefit: the area had not joined.'
        else 'No benefit: none is reported, and the footprint or a member has no uncertainty.'
    end as null_reason,
    {{ caveat_columns(
        flags_where({'reported value missing': 'is_shared and expects_benefit'}, ['caveat_flags'])
    ) }}
from shared
