-- How many areas make up the footprint in each interval: those whose forecasts span it.
{{ config(materialized='table') }}

select
    calendar.interval_start,
    count(*)::integer as areas
from {{ ref('dim_intervals') }} as calendar
inner join {{ ref('int_forecast_spans') }} as spans
    on calendar.interval_start >= spans.span_start and calendar.interval_start < spans.span_end
group by calendar.interval_start
