-- What is wrong with each day's errors, from an area's first day with any. That day can begin at
-- any hour, but an interval that is missing later is a gap.
{{ config(materialized='table') }}

with supplied as (
    select
        baa,
        trade_date,
        count(*) as intervals,
        bool_or(is_proxy) as is_proxy,
        bool_or({{ has_flag('renewables not supplied') }}) as lacks_renewables
    from {{ ref('fct_forecast_errors') }}
    where net_load_error_max_mw is not null
    group by all
),

areas as (
    select
        baa,
        min(trade_date) as first_date
    from supplied
    group by baa
)

select
    areas.baa,
    days.trade_date,
    coalesce(supplied.is_proxy, false) as is_proxy,
    coalesce(supplied.lacks_renewables, false) as lacks_renewables,
    days.trade_date > areas.first_date
    and coalesce(supplied.intervals < 4 * days.day_hours, true) as has_gap
from areas
inner join {{ ref('int_sample_calendar') }} as days on areas.first_date <= days.trade_date
left join supplied on areas.baa = supplied.baa and days.trade_date = supplied.trade_date
