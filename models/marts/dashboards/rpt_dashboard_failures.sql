-- Each failure with the limit that followed it, and its time on the Pacific clock.
select
    baa,
    areas.name as area_name,
    interval_start,
    timezone('America/Los_Angeles', interval_start) as pacific_start,
    failures.trade_date,
    failures.hour_ending,
    failures.interval_number,
    direction,
    failures.failed_capacity,
    failures.failed_flexibility,
    failures.shortfall_mw,
    failures.shortfall_low_mw,
    failures.shortfall_high_mw,
    limits.limit_mw,
    limits.limit_low_mw,
    limits.limit_high_mw,
    limits.is_lifted,
    failures.basis,
    {{ caveat_columns(flags_where({}, ['failures.caveat_flags', 'limits.caveat_flags'])) }},
    build.is_synthetic,
    1::bigint as failed_intervals
from {{ ref('fct_rse_failures') }} as failures
left join {{ ref('fct_transfer_limits') }} as limits using (baa, interval_start, direction)
inner join {{ ref('dim_balancing_areas') }} as areas using (baa)
cross join {{ ref('stg_build') }} as build
