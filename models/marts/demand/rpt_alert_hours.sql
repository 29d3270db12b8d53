-- Hours under an emergency alert, by the highest level of each and how the upward tests went.
select
    hours.baa,
    periods.period_type,
    periods.period_start,
    hours.level,
    count(*) as alert_hours,
    count(*) filter (where outcome = 'passed') as passed_hours,
    count(*) filter (where outcome = 'failed') as failed_hours,
    count(*) filter (where outcome = 'unknown') as unknown_hours,
    {{ percent('passed_hours', 'passed_hours + failed_hours') }} as passed_pct,
    count(*) filter (where outcome != 'unknown' and reported_intervals = evaluated_intervals)
        as reported_hours,
    unknown_hours = 0 as is_complete,
    {{ caveat_columns(flags_of_all()) }}
from {{ ref('fct_alert_hours') }} as hours
{{ join_periods('hours.trade_date') }}
group by hours.baa, periods.period_type, periods.period_start, hours.level
