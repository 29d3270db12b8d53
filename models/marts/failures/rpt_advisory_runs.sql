-- The first interval of each hour is dispatched on the T-55 result, before T-40 binds. This counts
-- the hours in which the two runs agreed and differed, on failing either test.
{{ config(materialized='table_by_month', meta={'dated_by': 'period_start'}) }}

with hours as (
    select
        baa,
        interval_start,
        trade_date,
        direction,
        bool_or(if(run = 'T-55', is_failed, null)) as failed_advisory,
        bool_or(if(run = 'T-40', is_failed, null)) as failed_final,
        bool_and(is_reported) as is_reported,
        {{ flags_of_all() }} as caveat_flags
    from {{ ref('int_interval_outcomes') }}
    where interval_number = 1 and run in ('T-55', 'T-40')
    group by all
)

select
    hours.baa,
    periods.period_type,
    periods.period_start,
    hours.direction,
    count(*) as compared_hours,
    count(*) filter (where failed_advisory and failed_final) as failed_both_hours,
    count(*) filter (where failed_advisory and not failed_final) as failed_advisory_only_hours,
    count(*) filter (where failed_final and not failed_advisory) as failed_final_only_hours,
    -- Lists of failures have both runs only in the hours that failed both, which gives no share.
    {%- for name in ['both', 'advisory_only', 'final_only'] %}
        case
            when not bool_and(hours.is_reported and failed_advisory and failed_final)
                then {{ percent('failed_' ~ name ~ '_hours', 'compared_hours') }}
        end as failed_{{ name }}_pct,
    {%- endfor %}
    count(*) filter (where hours.is_reported) as reported_hours,
    4 * compared_hours = max(expected.intervals) as is_complete,
    {{ caveat_columns(flags_of_all('hours.caveat_flags')) }},
    {{ caveat_pct(flags='hours.caveat_flags') }} as caveat_pct
from hours
{{ join_periods() }}
{{ join_expected('hours.baa') }}
where hours.failed_advisory is not null and hours.failed_final is not null
group by hours.baa, periods.period_type, periods.period_start, hours.direction
