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
    -- A list of failures has no hour that passed, and gives no share.
    case
        when passed_hours > 0 or unknown_hours = 0
            then {{ percent('passed_hours', 'passed_hours + failed_hours') }}
    end as passed_pct,
    count(*) filter (where outcome != 'unknown' and reported_intervals = evaluated_intervals)
        as reported_hours,
    unknown_hours = 0 as is_complete,
    {{ caveat_columns(flags_of_all()) }},
    {{ percent('passed_hours', 'alert_hours') }} as min_passed_pct,
    {{ percent('passed_hours + unknown_hours', 'alert_hours') }} as max_passed_pct,
    sum(hours.caveat_pct * evaluated_intervals) / nullif(sum(evaluated_intervals), 0) as caveat_pct
from {{ ref('fct_alert_hours') }} as hours
{{ join_periods('hours.trade_date') }}
group by hours.baa, periods.period_type, periods.period_start, hours.level
