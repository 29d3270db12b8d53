-- What each day's errors rest on, which a fit inherits from every day that it reads.
{{ config(materialized='table_by_month') }}

select
    baa,
    trade_date,
    bool_or(is_proxy) as is_proxy,
    bool_or({{ has_flag('renewables not supplied') }}) as lacks_renewables
from {{ batch_of('fct_forecast_errors') }}
where net_load_error_max_mw is not null
group by all
