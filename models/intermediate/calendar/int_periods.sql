-- Each trade date twice: in its month and in its quarter. A day-ahead forecast opens no period.
{{ config(materialized='table') }}

select
    days.trade_date,
    types.period_type,
    date_trunc(types.period_type, days.trade_date)::date as period_start
from {{ ref('dim_trade_dates') }} as days
cross join (values ('month'), ('quarter')) as types (period_type)
cross join {{ ref('stg_input_span') }} as span
where
    days.quarter_start between date_trunc('quarter', span.first_trade_date) and span.last_trade_date
