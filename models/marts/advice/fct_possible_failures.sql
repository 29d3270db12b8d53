-- Each test of the final run that failed or may have, with the capability that it needed to pass.
-- A flexibility test only has to come within its tolerance.
{{ config(materialized='table_by_month') }}

with possible as (
    select
        *,
        coalesce(is_failed, false) as is_certain,
        -- The market can report a failure without figures, or with figures that show no shortfall.
        {{ exceeds('shortfall_high_mw', 0) }} as is_sized,
        -- Or with a shortfall inside the tolerance, and then only the whole shortfall will do.
        if(is_sized and not {{ exceeds('shortfall_high_mw', 'tolerance_mw') }}, 0, tolerance_mw)
            as allowed_mw,
        coalesce(shortfall_mw, 0 - estimated_margin_mw) as estimated_shortfall_mw
    from {{ batch_of('fct_test_results') }}
    where run = 'T-40' and not is_invalid and (is_failed or {{ is_undetermined() }})
),

uncertainty as (
    select
        baa,
        interval_start,
        direction,
        uncertainty_mw
    from {{ batch_of('fct_uncertainty') }}
    where run = 'T-40'
),

needs as (
    select
        possible.*,
        -- With no uncertainty known, `tolerance_mw` is only the least that the tolerance can be.
        if(
            test = 'flexibility' and uncertainty.uncertainty_mw is null,
            {{ flexibility_tolerance('rules.greatest_uncertainty_mw') }},
            allowed_mw
        ) as widest_mw,
        if(is_sized, {{ greater('shortfall_low_mw - widest_mw', 0) }}, null) as needed_low_mw,
        if(is_sized, shortfall_high_mw - allowed_mw, null) as needed_high_mw,
        -- A posted limit can show a failure that the estimate misses. It is put mid-way.
        case
            when not is_likely_failed then null
            when {{ exceeds('estimated_shortfall_mw', 'allowed_mw') }}
                then estimated_shortfall_mw - allowed_mw
            else (needed_low_mw + needed_high_mw) / 2
        end as likely_needed_mw
    from possible
    inner join {{ ref('dim_trade_dates') }} as rules using (trade_date)
    left join uncertainty using (baa, interval_start, direction)
)

select
    baa,
    interval_start,
    test,
    direction,
    trade_date,
    hour_ending,
    interval_number,
    is_certain,
    is_likely_failed,
    basis,
    if(is_sized, shortfall_low_mw, null) as shortfall_low_mw,
    if(is_sized, shortfall_high_mw, null) as shortfall_high_mw,
    likely_needed_mw + allowed_mw as likely_shortfall_mw,
    needed_low_mw,
    needed_high_mw,
    likely_needed_mw,
    {{ caveat_columns() }}
from needs
