-- The final upward outcomes on opted-in days.
{{ config(materialized='table') }}

select * from {{ ref('int_interval_outcomes') }}
semi join {{ ref('int_opt_in_days') }} using (baa, trade_date)
where run = 'T-40' and direction = 'up'
