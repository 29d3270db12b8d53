-- The valid failures of the final run, of either test. These are what limit transfers.
{{ config(materialized='table_by_month') }}

select
    baa,
    interval_start,
    trade_date,
    hour_ending,
    interval_number,
    direction,
    failed_capacity,
    failed_flexibility,
    shortfall_mw,
    shortfall_low_mw,
    shortfall_high_mw,
    if(is_reported, 'reported', 'computed') as basis,
    {{ caveat_columns() }}
from {{ ref('int_interval_outcomes') }}
where run = 'T-40' and is_failed
