-- Every day of the quarters that the inputs touch. A NERC holiday on a Sunday is kept on Monday.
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
left join {{ ref('holidays') }} as holidays
    on
        month(days.trade_date) = holidays.month
        and case
            when holidays.iso_weekday is not null
                then
                    isodow(days.trade_date) = holidays.iso_weekday
                    and day(days.trade_date) between holidays.first_day and holidays.last_day
            when isodow(days.trade_date) = 1
                then day(days.trade_date) - holidays.first_day in (0, 1)
            else isodow(days.trade_date) < 7 and day(days.trade_date) = holidays.first_day
        end
