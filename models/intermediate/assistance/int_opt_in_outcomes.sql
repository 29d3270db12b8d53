-- The final upward outcomes on opted-in days.
{{ config(materialized='table') }}

select
    baa,
    interval_start,
    trade_date,
    hour_ending,
    interval_number,
    direction,
    failed_capacity,
    failed_flexibility,
    is_failed,
    is_undetermined,
    is_likely_failed,
    is_reported,
    shortfall_low_mw,
    shortfall_high_mw,
    estimated_shortfall_mw,
    caveat_flags
from {{ ref('int_interval_outcomes') }}
semi join {{ ref('int_opt_in_days') }} using (baa, trade_date)
where run = 'T-40' and direction = 'up'
