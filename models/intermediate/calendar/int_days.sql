-- Every day of the quarters that the inputs touch, and on to the days of any day-ahead forecast.
with days as (
    select
        unnest(range(
            least(date_trunc('quarter', first_trade_date), first_ahead_date),
            greatest(
                date_trunc('quarter', last_trade_date) + interval 3 month, last_ahead_date + 1
            ),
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
