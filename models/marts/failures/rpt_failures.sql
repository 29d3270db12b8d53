-- How often and how far each area failed each test in the final run. The rate is of the intervals
-- with a verdict, and an invalid failure counts as evaluated only. A day with reported failures and
-- no pass is a list of failures, which gives no rate. The shortfalls allow for the undetermined
-- tests. A period is compared with the year before only if both are complete.
{%- set is_valid = 'is_failed and not is_invalid' %}
{%- set is_likely = 'is_likely_failed and not is_invalid' %}
{%- set key = 'baa, period_type, period_start, test, direction' %}
with days as (
    select
        baa,
        trade_date,
        test,
        direction,
        count(is_failed) as evaluated,
        count(*) filter (where {{ is_undetermined() }}) as undetermined,
        count(is_failed) filter (where basis = 'reported') as reported,
        count(*) filter (where is_invalid) as invalid,
        count(*) filter (where {{ is_valid }}) as failed,
        count(*) filter (where {{ is_likely }}) as likely_failed,
        count(is_failed) filter (where caveat_flags != 0) as caveat,
        {{ is_list_of_failures() }} as is_list,
        {{ flags_of_all() }} as caveat_flags
    from {{ ref('fct_test_results') }}
    where run = 'T-40' and (is_failed is not null or {{ is_undetermined() }})
    group by baa, trade_date, test, direction
),

totals as (
    select
        {{ key }},
        expected.intervals as expected_intervals,
        {%- for name in [
            'evaluated', 'undetermined', 'reported', 'invalid', 'failed', 'likely_failed', 'caveat'
        ] %}
            sum(days.{{ name }})::bigint as {{ name }}_intervals,
        {%- endfor %}
        evaluated_intervals = expected.intervals as is_complete,
        is_complete or not bool_or(days.is_list) as has_rate,
        if(has_rate, {{ percent('failed_intervals', 'evaluated_intervals') }}, null) as failed_pct,
        {{ flags_of_all('days.caveat_flags') }} as caveat_flags
    from days
    {{ join_periods() }}
    {{ join_expected('days.baa') }}
    group by {{ key }}, expected.intervals
),

shortfalls as (
    select
        {{ key }},
        {%- for kind in ['avg', 'max'] %}
            {{ aggregate_range(
                kind, kind ~ '_shortfall_mw', 'shortfall_mw', is_valid, is_undetermined()
            ) }},
        {%- endfor %}
        if(
            bool_and(shortfall_high_mw is not null) filter (where {{ is_likely }}),
            avg(least(shortfall_high_mw, greatest(shortfall_low_mw, -estimated_margin_mw)))
            filter (where {{ is_likely }}),
            null
        ) as likely_avg_shortfall_mw
    from {{ ref('fct_test_results') }}
    {{ join_periods() }}
    where run = 'T-40' and is_failed is not false
    group by {{ key }}
)

select
    totals.baa,
    totals.period_type,
    totals.period_start,
    totals.test,
    totals.direction,
    totals.evaluated_intervals,
    totals.failed_intervals,
    totals.failed_pct,
    {{ range_columns('shortfalls', 'avg_shortfall_mw') }},
    {{ range_columns('shortfalls', 'max_shortfall_mw') }},
    totals.invalid_intervals,
    totals.expected_intervals - totals.evaluated_intervals as unevaluated_intervals,
    earlier.evaluated_intervals as year_before_evaluated_intervals,
    if(totals.is_complete and earlier.is_complete, earlier.failed_pct, null)
        as year_before_failed_pct,
    totals.failed_pct - year_before_failed_pct as year_change_pct,
    totals.expected_intervals,
    totals.undetermined_intervals,
    totals.reported_intervals,
    totals.evaluated_intervals - totals.reported_intervals as computed_intervals,
    totals.caveat_intervals,
    {{ percent('totals.failed_intervals', 'totals.expected_intervals') }} as min_failed_pct,
    {{ percent('totals.failed_intervals + unevaluated_intervals', 'totals.expected_intervals') }}
        as max_failed_pct,
    {{ percent('totals.evaluated_intervals', 'totals.expected_intervals') }} as completeness_pct,
    totals.is_complete,
    {{ caveat_columns('totals.caveat_flags') }},
    {{ percent('totals.caveat_intervals', 'totals.evaluated_intervals') }} as caveat_pct,
    totals.likely_failed_intervals,
    case
        when totals.has_rate
            then {{ percent(
                'totals.likely_failed_intervals',
                'totals.evaluated_intervals + totals.undetermined_intervals'
            ) }}
    end as likely_failed_pct,
    shortfalls.likely_avg_shortfall_mw
from totals
left join shortfalls using ({{ key }})
left join totals as earlier
    on
        totals.baa = earlier.baa
        and totals.period_type = earlier.period_type
        and totals.period_start = earlier.period_start + interval 1 year
        and totals.test = earlier.test
        and totals.direction = earlier.direction
