-- The ramp to hold is the day-ahead requirement, plus an allowance for forecasts that do not come
-- true: the 99th percentile of how far the final run exceeded it, on the last 60 such days.
{{ config(materialized='table_by_month') }}
{%- set sample_days, least_days, quantile = 60, 14, 0.99 %}

with days as (
    select
        baa,
        direction,
        interval_number,
        trade_date,
        count(max(excess_mw)) over (
            partition by baa, direction, interval_number order by trade_date
            rows between unbounded preceding and 1 preceding
        ) as earlier_days
    from {{ ref('int_outlook_requirements') }}
    group by baa, direction, interval_number, trade_date
),

-- The months being built, and the days that their samples reach.
needed as (
    select * from days
    window series as (partition by baa, direction, interval_number)
    qualify
        earlier_days between
        min(if({{ in_batch('trade_date') }}, earlier_days, null)) over series - {{ sample_days }}
        and max(if({{ in_batch('trade_date') }}, earlier_days, null)) over series
),

sampled as (
    select
        *,
        quantile_cont(excess_mw, {{ quantile }}) over (
            partition by baa, direction, interval_number order by earlier_days
            range between {{ sample_days }} preceding and 1 preceding
        ) as high_excess_mw
    from {{ ref('int_outlook_requirements') }}
    inner join needed using (baa, direction, interval_number, trade_date)
)

select
    baa,
    interval_start,
    direction,
    trade_date,
    hour_ending,
    interval_number,
    load_mw,
    solar_mw,
    wind_mw,
    load_change_mw,
    uncertainty_mw,
    requirement_mw,
    if(earlier_days >= {{ least_days }}, greatest(high_excess_mw, 0), null) as allowance_mw,
    least(earlier_days, {{ sample_days }})::integer as allowance_days,
    requirement_mw + allowance_mw as ramp_to_hold_mw,
    case
        when load_change_mw is null
            then 'The day-ahead load forecast is missing in this hour, or in one beside it.'
        when uncertainty_mw is null then 'Too few past forecast errors to fit the uncertainty.'
        when allowance_mw is null
            then 'Under {{ least_days }} earlier days have both an outlook and a final run.'
    end as null_reason,
    {{ caveat_columns() }}
from sampled
where {{ in_batch('trade_date') }}
