-- The intervals of the market runs to re-clear: four for HASP, one for FMM.
{{ config(materialized='table') }}

select distinct
    requests.market,
    requests.case_start,
    calendar.hour_start,
    calendar.interval_start,
    calendar.trade_date,
    calendar.fmm_interval_number as interval_number
from {{ ref('int_rerun_requests') }} as requests
inner join {{ ref('dim_intervals') }} as calendar
    on
        calendar.interval_start = calendar.fmm_interval_start
        and {{ case_start("'HASP'", 'requests.case_start') }} = calendar.hour_start
        and (requests.market = 'HASP' or requests.case_start = calendar.interval_start)
where requests.basis = 'computed'
