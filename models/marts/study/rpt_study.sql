-- Each variant's requirement against the interval's largest (up) or smallest (down) advisory error.
-- `ALL` is the plain average of the areas, which leaves out the footprint unless it is alone.
with observed as (
    select
        study.* exclude (caveat_flags),
        {{ flags_where({}, ['study.caveat_flags', 'errors.caveat_flags']) }} as caveat_flags,
        if(
            study.direction = 'up', errors.net_load_error_max_mw, -errors.net_load_error_min_mw
        ) as error_mw
    from {{ ref('int_study_uncertainty') }} as study
    inner join {{ ref('fct_forecast_errors') }} as errors using (baa, interval_start)
    where study.run = 'FMM' and study.is_studied and errors.net_load_error_max_mw is not null
),

days as (
    select
        variant,
        baa,
        method,
        direction,
        trade_date,
        caveat_flags,
        count(*) as intervals,
        sum(uncertainty_mw) as requirement_mw,
        sum({{ distance('error_mw', 'uncertainty_mw') }}) as distance_mw,
        count({{ exceedance('error_mw', 'uncertainty_mw') }}) as exceedances,
        sum({{ exceedance('error_mw', 'uncertainty_mw') }}) as excess_mw,
        sum({{ pinball_loss('error_mw', 'uncertainty_mw', upper_quantile('confidence_pct')) }})
            as loss_mw,
        any_value({{ upper_quantile('confidence_pct') }}) as quantile
    from observed
    group by variant, baa, method, direction, trade_date, caveat_flags
),

areas as materialized (
    select
        variant,
        baa,
        method,
        direction,
        periods.period_type,
        periods.period_start,
        sum(intervals)::bigint as intervals,
        100 * sum(quantile * days.intervals) / sum(days.intervals) as target_pct,
        100 - {{ percent('sum(exceedances)', 'sum(days.intervals)') }} as coverage_pct,
        sum(requirement_mw) / sum(days.intervals) as avg_requirement_mw,
        sum(distance_mw) / sum(days.intervals) as closeness_mw,
        sum(excess_mw) / nullif(sum(exceedances), 0) as exceedance_mw,
        sum(loss_mw) / sum(days.intervals) as pinball_loss_mw,
        sum(days.intervals) = any_value(periods.period_intervals) as is_complete,
        sum(if(days.caveat_flags = 0, 0, days.intervals))::bigint as caveat_intervals,
        {{ flags_of_all('days.caveat_flags') }} as caveat_flags
    from days
    {{ join_backtest_periods() }}
    group by variant, baa, method, direction, periods.period_type, periods.period_start
),

with_average as (
    select * from areas
    union all
    select
        variant,
        'ALL' as baa,
        method,
        direction,
        period_type,
        period_start,
        sum(intervals)::bigint as intervals,
        avg(target_pct) as target_pct,
        avg(coverage_pct) as coverage_pct,
        avg(avg_requirement_mw) as avg_requirement_mw,
        avg(closeness_mw) as closeness_mw,
        avg(exceedance_mw) as exceedance_mw,
        avg(pinball_loss_mw) as pinball_loss_mw,
        bool_and(is_complete) as is_complete,
        sum(caveat_intervals)::bigint as caveat_intervals,
        {{ flags_of_all('areas.caveat_flags') }} as caveat_flags
    from areas
    where areas.baa != 'WEIM' or (select bool_and(every.baa = 'WEIM') from areas as every)
    group by variant, method, direction, period_type, period_start
),

variants as (
    select distinct
        variant,
        settings
    from {{ studied_days() }}
)

select
    variant,
    baa,
    method,
    direction,
    period_type,
    period_start,
    variants.settings,
    intervals,
    target_pct,
    coverage_pct,
    avg_requirement_mw,
    closeness_mw,
    exceedance_mw,
    pinball_loss_mw,
    is_complete,
    caveat_intervals,
    {{ caveat_columns() }},
    {{ percent('caveat_intervals', 'intervals') }} as caveat_pct
from with_average
inner join variants using (variant)
