-- The distribution of each run's 5-minute net load errors, by interval of the hour. The binding
-- run and the advisory forecasts also have it for each interval of the day, by day type.
{{ config(
    materialized='table_by_month', meta={'dated_by': 'period_start', 'batch_rows': 2000000}
) }}
{%- set percentiles = {
    'p01': 0.01, 'p02_5': 0.025, 'p10': 0.1, 'p25': 0.25, 'p50': 0.5,
    'p75': 0.75, 'p90': 0.9, 'p97_5': 0.975, 'p99': 0.99
} %}
with errors as (
    select
        baa,
        run,
        periods.period_type,
        periods.period_start,
        kinds.breakdown,
        if(kinds.breakdown = 'time_of_day', days.day_type, null) as day_type,
        if(kinds.breakdown = 'time_of_day', clock_hour, null) as clock_hour,
        interval_number,
        unnest([error_1_mw, error_2_mw, error_3_mw]) as error_mw
    from {{ ref('int_run_errors') }}
    inner join {{ ref('dim_trade_dates') }} as days using (trade_date)
    {{ join_periods() }}
    inner join (
        values
        ('T-75', 'interval'), ('T-55', 'interval'), ('T-40', 'interval'), ('FMM', 'interval'),
        ('T-40', 'time_of_day'), ('FMM', 'time_of_day')
    ) as kinds (run, breakdown) using (run)
),

summarised as (
    select
        baa,
        run,
        period_type,
        period_start,
        breakdown,
        day_type,
        clock_hour,
        interval_number,
        count(*)::integer as observations,
        avg(error_mw) as avg_error_mw,
        avg(abs(error_mw)) as avg_absolute_error_mw,
        min(error_mw) as min_error_mw,
        max(error_mw) as max_error_mw,
        quantile_cont(error_mw, {{ percentiles.values() | list }}::double[]) as percentiles
    from errors
    group by all
)

select
    baa,
    run,
    {{ horizon() }} as horizon,
    period_type,
    period_start,
    breakdown,
    day_type,
    clock_hour,
    interval_number,
    observations,
    avg_error_mw,
    avg_absolute_error_mw,
    min_error_mw,
    {%- for name in percentiles %}
        percentiles[{{ loop.index }}] as {{ name }}_error_mw,
    {%- endfor %}
    max_error_mw,
    {{ caveat_columns(run_flags()) }},
    sum(observations) over (partition by baa, run, period_type, period_start, breakdown)
    = 3 * flaws.calendar_intervals as is_complete
from summarised
left join {{ ref('int_forecast_periods') }} as flaws using (baa, period_type, period_start)
