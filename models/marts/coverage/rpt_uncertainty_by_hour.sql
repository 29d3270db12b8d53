-- Each method's mean, least and greatest requirement in each hour of the day, with the thresholds.
{{ config(materialized='table_by_month', meta={'dated_by': 'period_start'}) }}

select
    baa,
    run,
    direction,
    periods.period_type,
    periods.period_start,
    coalesce(hours.day_type, 'all') as day_type,
    clock_hour,
    {%- for method in ['histogram', 'mosaic', 'calibrated'] %}
        sum(hours.{{ method }}_intervals)::integer as {{ method }}_intervals,
        sum({{ method }}_sum_mw) / nullif(sum(hours.{{ method }}_intervals), 0)
            as avg_{{ method }}_mw,
        min({{ method }}_min_mw) as min_{{ method }}_mw,
        max({{ method }}_max_mw) as max_{{ method }}_mw,
    {%- endfor %}
    sum(histogram_threshold_sum_mw) / nullif(sum(histogram_threshold_intervals), 0)
        as avg_histogram_threshold_mw,
    sum(seasonal_threshold_sum_mw) / nullif(sum(seasonal_threshold_intervals), 0)
        as avg_seasonal_threshold_mw,
    {{ caveat_columns(flags_of_all('flaws.sample_flags | ' ~ run_flags())) }},
    {%- for method in ['histogram', 'mosaic', 'calibrated'] %}
        {{ 'and' if not loop.first }} sum(
            if(hours.day_type is null, sum(hours.{{ method }}_intervals), 0)
        ) over whole in (0, max(flaws.calendar_intervals))
    {%- endfor %} as is_complete
from {{ batch_of('int_hourly_requirements', 'month_start') }} as hours
{{ join_periods('month_start') }}
left join {{ ref('int_forecast_periods') }} as flaws using (baa, period_type, period_start)
group by
    baa, run, direction, periods.period_type, periods.period_start, clock_hour,
    rollup (hours.day_type)
having sum(hours.histogram_intervals + hours.mosaic_intervals + hours.calibrated_intervals) > 0
window whole as (partition by baa, run, direction, periods.period_type, periods.period_start)
