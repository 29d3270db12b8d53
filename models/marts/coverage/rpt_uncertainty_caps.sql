-- How often each threshold, and the floor, set the mosaic requirement instead of its curve.
select
    baa,
    run,
    direction,
    periods.period_type,
    periods.period_start,
    sum(mosaic_intervals)::integer as intervals,
    {%- for name in ['histogram_threshold', 'seasonal_threshold', 'floor'] %}
        sum(set_by_{{ name }})::integer as set_by_{{ name }}_intervals,
        {{ percent('set_by_' ~ name ~ '_intervals', 'intervals') }} as set_by_{{ name }}_pct,
    {%- endfor %}
    set_by_histogram_threshold_pct + set_by_seasonal_threshold_pct as capped_pct,
    intervals = max(flaws.calendar_intervals) as is_complete,
    {{ caveat_columns(flags_of_all('flaws.sample_flags | ' ~ run_flags())) }}
from {{ ref('int_hourly_requirements') }}
{{ join_periods('month_start') }}
left join {{ ref('int_forecast_periods') }} as flaws using (baa, period_type, period_start)
where mosaic_intervals > 0
group by baa, run, direction, periods.period_type, periods.period_start
