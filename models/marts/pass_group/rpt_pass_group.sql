-- How often the pass group's two compositions differed, and how that moved its uncertainty.
-- Only the first two intervals of an hour can differ, and they need the advisory runs. A day with
-- neither is left out, or it would read as a day of no mismatch.
with days as (
    select
        * exclude (is_consistent),
        if(
            bool_or(interval_number <= 2 and is_consistent is not null) over whole_day,
            is_consistent, null
        ) as is_consistent
    from {{ ref('fct_pass_group') }}
    window whole_day as (partition by trade_date, direction)
),

intervals as (
    select
        *,
        -- Either direction's mismatch settles it; otherwise both must be known.
        case
            when bool_or(not is_consistent) over both_ways then true
            when count(is_consistent) over both_ways = 2 then false
        end as is_either_inconsistent
    from days
    window both_ways as (partition by interval_start)
)

select
    periods.period_type,
    periods.period_start,
    direction,
    count(is_consistent) as known_intervals,
    count(*) filter (where not is_consistent) as inconsistent_intervals,
    {{ percent('inconsistent_intervals', 'known_intervals') }} as inconsistent_pct,
    {{ percent('count(*) filter (where is_either_inconsistent)', 'count(is_either_inconsistent)') }}
        as either_direction_inconsistent_pct,
    count(impact) as compared_intervals,
    {%- for impact in ['increased', 'decreased', 'no_impact'] %}
        {{ percent("count(*) filter (where impact = '" ~ impact ~ "')", 'count(impact)') }}
            as {{ impact }}_pct,
    {%- endfor %}
    avg(change_mw) filter (where impact = 'increased') as avg_increase_mw,
    max(change_mw) filter (where impact = 'increased') as max_increase_mw,
    avg(-change_mw) filter (where impact = 'decreased') as avg_decrease_mw,
    max(-change_mw) filter (where impact = 'decreased') as max_decrease_mw,
    avg(uncertainty_mw) as avg_uncertainty_mw,
    known_intervals = max(expected.intervals) as is_complete,
    {{ caveat_pct('is_consistent is not null') }} as caveat_pct,
    {{ caveat_columns(flags_where(
        {'intervals not evaluated': 'bool_or(change_mw is null and passing_areas is distinct from 0)'},
        [flags_of_all()]
    )) }}
from intervals
{{ join_periods() }}
{{ join_expected("'WEIM'") }}
group by periods.period_type, periods.period_start, direction
