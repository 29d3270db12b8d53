-- Each hour that an emergency alert touches, with the final upward tests of the intervals under
-- the alert. The hour passed only if both tests passed in every one of them.
-- A watch ranks below the numbered levels.
{{ config(materialized='table_by_month') }}

with alerted as (
    select
        alerts.baa,
        calendar.interval_start,
        calendar.hour_start,
        calendar.trade_date,
        calendar.hour_ending,
        arg_max(alerts.level, replace(alerts.level, 'watch', 'EEA0')) as level
    from {{ ref('stg_emergency_alerts') }} as alerts
    inner join {{ ref('dim_intervals') }} as calendar
        on
            alerts.ended_at > calendar.interval_start
            and calendar.interval_start > alerts.started_at - interval 15 minute
    where
        calendar.interval_start = calendar.fmm_interval_start
        and {{ in_batch('calendar.trade_date') }}
        and exists (select 1 from {{ ref('fct_test_results') }})
    group by all
),

results as (
    select
        baa,
        interval_start,
        case
            when bool_or(is_failed and not is_invalid) then true
            when count(is_failed) = 2 then false
        end as is_failed,
        {%- for name in ['capacity', 'flexibility'] %}
            {%- set own = "filter (where test = '" ~ name ~ "')" %}
            bool_or(is_invalid) {{ own }} as is_{{ name }}_invalid,
            min(capability_mw - requirement_high_mw) {{ own }} as {{ name }}_low_mw,
            min(capability_mw - requirement_low_mw) {{ own }} as {{ name }}_high_mw,
        {%- endfor %}
        bool_and(basis = 'reported') as is_reported,
        {{ flags_of_all() }} as caveat_flags
    from {{ batch_of('fct_test_results') }}
    semi join alerted using (baa, interval_start)
    where run = 'T-40' and direction = 'up'
    group by all
),

what_ifs as (
    select
        baa,
        interval_start,
        bool_or(would_fail_either) filter (where scenario = 'pump_load') as pump_load,
        bool_or(would_fail_either) filter (where scenario = 'conformance') as conformance,
        bool_or(would_fail_either) filter (where scenario = 'both') as pump_load_and_conformance
    from {{ ref('int_demand_what_ifs') }}
    semi join alerted using (baa, interval_start)
    where direction = 'up'
    group by all
)

select
    baa,
    alerted.hour_start as interval_start,
    alerted.trade_date,
    alerted.hour_ending,
    arg_max(alerted.level, replace(alerted.level, 'watch', 'EEA0')) as level,
    count(*) as alert_intervals,
    count(results.is_failed) as evaluated_intervals,
    count(results.is_failed or null) as failed_intervals,
    case
        when bool_or(results.is_failed) then 'failed'
        when count(results.is_failed) = count(*) then 'passed'
        else 'unknown'
    end as outcome,
    {%- for name in ['pump_load', 'conformance', 'pump_load_and_conformance'] %}
        case
            when bool_or(what_ifs.{{ name }}) then true
            when count(what_ifs.{{ name }}) = count(*) then false
        end as would_fail_with_{{ name }},
    {%- endfor %}
    {%- for name in ['capacity', 'flexibility'] %}
        {{ aggregate_range(
            'min', 'min_' ~ name ~ '_margin_mw', name ~ '_mw', 'is_' ~ name ~ '_invalid is not true'
        ) }},
    {%- endfor %}
    count(results.is_failed) = count(*) as is_complete,
    {{ caveat_pct('results.is_failed is not null', 'results.caveat_flags') }} as caveat_pct,
    count(results.is_failed) filter (where results.is_reported) as reported_intervals,
    {{ caveat_columns(flags_of_all('results.caveat_flags')) }}
from alerted
left join results using (baa, interval_start)
left join what_ifs using (baa, interval_start)
group by baa, alerted.hour_start, alerted.trade_date, alerted.hour_ending
