-- Every day of the quarters that the inputs touch.
with days as (
    select
        unnest(range(
            date_trunc('quarter', first_trade_date),
            date_trunc('quarter', last_trade_date) + interval 3 month,
            interval 1 day
        ))::date as trade_date
    from {{ ref('stg_input_span') }}
)

select
    days.trade_date,
    isodow(days.trade_date) >= 6 as is_weekend,
    holidays.holiday is not null as is_holiday
from days
{{ join_holidays('days.trade_date') }}
