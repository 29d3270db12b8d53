-- The days that a sample can reach, which begin before the inputs do, with each trade date's
-- settings for the engine. A table, so that the kept fits see only its rows, and not the span of
-- the inputs behind them.
{{ config(materialized='table') }}

with reach as (
    select max(greatest(forward_from_days_back, 7 * days)) as days
    from {{ ref('sample_schemes') }}
),

span as (
    select
        min(trade_date) as first_date,
        max(trade_date) as last_date,
        max(greatest(sample_lag_days + reach.days, seasonal_days)) as days_back
    from {{ ref('dim_trade_dates') }}
    cross join reach
),

earliest as (
    select {{ rule_value('holidays_are_weekend', 'boolean') }} as holidays_are_weekend
    from {{ ref('int_rules_in_force') }}
    inner join span on trade_date = span.first_date
),

days as (
    select unnest(range(first_date - days_back, last_date + 1, interval 1 day))::date as trade_date
    from span
),

-- Solar or wind that begins late counted as zero until then, in the footprint too for a member.
begun as (
    select
        baa,
        first_date,
        unnest([first_solar_date, first_wind_date]) as begun_on
    from {{ ref('int_forecast_spans') }}
),

restarts as (
    select
        begun.begun_on,
        list_sort(list(distinct begun.baa)) || if(count(members.baa) > 0, ['WEIM'], []) as areas
    from begun
    left join {{ ref('int_members') }} as members
        on begun.baa = members.baa and begun.begun_on - 1 = members.trade_date
    where begun.begun_on > begun.first_date
    group by begun.begun_on
)

select
    days.trade_date,
    coalesce(
        rules.day_type,
        if(
            isodow(days.trade_date) >= 6
            or (holidays.holiday is not null and earliest.holidays_are_weekend),
            'weekend', 'weekday'
        )
    ) as day_type,
    date_diff(
        'hour',
        timezone('America/Los_Angeles', days.trade_date::timestamp),
        timezone('America/Los_Angeles', (days.trade_date + 1)::timestamp)
    ) as day_hours,
    rules.sample_scheme,
    rules.sample_lag_days,
    rules.confidence_pct,
    rules.threshold_pct,
    rules.min_sample_intervals,
    rules.percentile_method,
    rules.seasonal_method,
    rules.seasonal_days,
    rules.histogram_cap_pct,
    restarts.areas as restarted_areas,
    coalesce({{ setting('quantile_solver', 'varchar') }}, 'exact') as solver
from days
cross join earliest
left join {{ ref('dim_trade_dates') }} as rules using (trade_date)
left join restarts on days.trade_date = restarts.begun_on
{{ join_holidays('days.trade_date') }}
