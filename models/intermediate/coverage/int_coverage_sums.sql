-- One pass that sums every method's scores by month: once by hour, and once by day type and
-- interval. A method is scored in an interval where it has a value in both directions.
{{ config(materialized='table_by_month', meta={'dated_by': 'month_start'}) }}
{%- set methods = ['histogram', 'mosaic', 'calibrated', 'reported'] %}

with paired as (
    select
        baa,
        run,
        days.month_start,
        days.day_type,
        errors.clock_hour,
        errors.interval_number,
        {%- for method in methods %}
            if(down.{{ method }}_mw is null, null, up.{{ method }}_mw) as {{ method }}_up_mw,
            if(up.{{ method }}_mw is null, null, down.{{ method }}_mw) as {{ method }}_down_mw,
        {%- endfor %}
        {%- for place in [1, 2, 3] %}
            errors.error_{{ place }}_mw as up_{{ place }}_mw,
            -errors.error_{{ place }}_mw as down_{{ place }}_mw,
        {%- endfor %}
        greatest(up_1_mw, up_2_mw, up_3_mw) as up_worst_mw,
        greatest(down_1_mw, down_2_mw, down_3_mw) as down_worst_mw,
        up_1_mw + up_2_mw + up_3_mw as up_total_mw,
        -up_total_mw as down_total_mw,
        {{ horizon() }} = 'advisory' as is_advisory,
        {{ upper_quantile('days.confidence_pct') }} as quantile
    from {{ ref('int_run_errors') }} as errors
    inner join {{ batch_of('fct_uncertainty') }} as up using (baa, interval_start, run)
    inner join {{ batch_of('fct_uncertainty') }} as down using (baa, interval_start, run)
    inner join {{ ref('dim_trade_dates') }} as days on errors.trade_date = days.trade_date
    where up.direction = 'up' and down.direction = 'down'
),

counted as (
    select
        {%- for method in methods %}
            {%- for direction in ['up', 'down'] %}
                {{ count_misses(direction, method ~ '_' ~ direction ~ '_mw') }}
                    as {{ method }}_{{ direction }}_misses,
            {%- endfor %}
        {%- endfor %}
        *
    from paired
),

summed as (
    select
        baa,
        run,
        month_start,
        clock_hour,
        day_type,
        interval_number,
        unnest([
            {%- for method in methods %}
                {{ coverage_sums(method, 'up') }},
                {{ coverage_sums(method, 'down') }}{{ ',' if not loop.last }}
            {%- endfor %}
        ], recursive := true) as sums
    from counted
    group by baa, run, month_start, clock_hour, day_type, interval_number, quantile
)

select
    baa,
    run,
    method,
    direction,
    month_start,
    clock_hour,
    day_type,
    interval_number,
    sum(columns('_(errors|mw)$|intervals$'))
from summed
where intervals > 0
group by
    baa, run, method, direction, month_start,
    grouping sets ((clock_hour), (day_type, interval_number))
