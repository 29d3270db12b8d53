-- How each method's requirement compared with realised error. The advisory horizon scores each
-- interval's worst error, as CAISO does. The tests' horizon scores each 5-minute error, as the
-- market monitor does.
{{ config(materialized='table_by_month', meta={'dated_by': 'period_start'}) }}

with breakdowns as (
    select
        sums.* replace (
            if(kinds.breakdown = 'day_type', sums.day_type, null) as day_type,
            if(kinds.breakdown = 'interval', sums.interval_number, null) as interval_number
        ),
        kinds.breakdown
    from {{ batch_of('int_coverage_sums', 'month_start') }} as sums
    inner join (values ('all'), ('hour'), ('day_type'), ('interval')) as kinds (breakdown)
        on (kinds.breakdown = 'hour') = (sums.clock_hour is not null)
),

totals as (
    select
        baa,
        run,
        method,
        direction,
        periods.period_type,
        periods.period_start,
        breakdown,
        clock_hour,
        day_type,
        interval_number,
        {%- for name in ['requirement', 'distance', 'pinball', 'exceedance', 'within_distance'] %}
            sum({{ name }}_mw) as {{ name }}_sum_mw,
        {%- endfor %}
        sum(intervals)::integer as intervals,
        sum(exceeded_intervals)::integer as exceeded_intervals,
        sum(exceeded_errors)::integer as exceeded_errors,
        sum(outside_errors)::integer as outside_errors
    from breakdowns
    {{ join_periods('month_start') }}
    group by all
)

select
    baa,
    run,
    {{ horizon() }} as horizon,
    method,
    direction,
    period_type,
    period_start,
    breakdown,
    clock_hour,
    day_type,
    interval_number,
    intervals,
    if(horizon = 'advisory', intervals, 3 * intervals) as observations,
    if(horizon = 'advisory', exceeded_intervals, exceeded_errors) as exceedances,
    {{ percent('observations - exceedances', 'observations') }} as coverage_pct,
    {{ percent('intervals - exceeded_intervals', 'intervals') }} as interval_coverage_pct,
    {{ percent('3 * intervals - outside_errors', '3 * intervals') }} as two_sided_coverage_pct,
    requirement_sum_mw / intervals as avg_requirement_mw,
    distance_sum_mw / observations as closeness_mw,
    within_distance_sum_mw / nullif(3 * intervals - outside_errors, 0) as covered_distance_mw,
    {{ percent('exceedances', 'observations') }} as exceedance_pct,
    exceedance_sum_mw / nullif(exceedances, 0) as avg_exceedance_mw,
    pinball_sum_mw / observations as pinball_loss_mw,
    sum(intervals) over (
        partition by baa, run, method, direction, period_type, period_start, breakdown
    ) = flaws.calendar_intervals as is_complete,
    {{ caveat_columns(flags_where({}, [
        run_flags(),
        "if(method = 'reported', null, flaws.sample_flags)"
    ])) }}
from totals
left join {{ ref('int_forecast_periods') }} as flaws using (baa, period_type, period_start)
