-- Each trade date twice: in its month and in its quarter.
select
    days.trade_date,
    types.period_type,
    date_trunc(types.period_type, days.trade_date)::date as period_start
from {{ ref('dim_trade_dates') }} as days
cross join (values ('month'), ('quarter')) as types (period_type)
