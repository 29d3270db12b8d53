-- How often and how far each area failed each test in the final run. The rate is of the intervals
-- with a verdict, and an invalid failure counts as evaluated only. A period is compared with the
-- year before only if both are complete.
{%- set is_valid = 'is_failed and not is_invalid' %}
with days as (
    select
        baa,
        trade_date,
        test,
        direction,
        caveat_flags,
        count(is_failed) as evaluated,
        count(*) filter (where {{ is_undetermined() }}) as undetermined,
        count(is_failed) filter (where basis = 'reported') as reported,
        count(*) filter (where is_invalid) as invalid,
        count(*) filter (where {{ is_valid }}) as failed,
        {%- for end in ['low', 'high'] %}
            sum(if({{ is_valid }}, shortfall_{{ end }}_mw, null)) as total_{{ end }}_mw,
            max(if({{ is_valid }}, shortfall_{{ end }}_mw, null)) as max_{{ end }}_mw,
        {%- endfor %}
        count(if({{ is_valid }}, shortfall_high_mw, null)) as sized,
        count(*) filter (where {{ is_valid }} and shortfall_low_mw < shortfall_high_mw) as ranged
    from {{ ref('fct_test_results') }}
    where run = 'T-40'
    group by all
    having evaluated + undetermined > 0
),

totals as (
    select
        days.baa,
        periods.period_type,
        periods.period_start,
        days.test,
        days.direction,
        expected.intervals as expected_intervals,
        {%- for name in ['evaluated', 'undetermined', 'reported', 'invalid', 'failed'] %}
            sum(days.{{ name }})::bigint as {{ name }}_intervals,
        {%- endfor %}
        sum(if(days.caveat_flags = 0, 0, days.evaluated))::bigint as caveat_intervals,
        {{ percent('failed_intervals', 'evaluated_intervals') }} as failed_pct,
        sum(days.total_low_mw) / nullif(sum(days.sized), 0) as avg_shortfall_low_mw,
        if(
            sum(days.ranged) = 0,
            avg_shortfall_low_mw,
            sum(days.total_high_mw) / nullif(sum(days.sized), 0)
        ) as avg_shortfall_high_mw,
        max(days.max_low_mw) as max_shortfall_low_mw,
        max(days.max_high_mw) as max_shortfall_high_mw,
        evaluated_intervals = expected.intervals as is_complete,
        {{ flags_of_all('days.caveat_flags') }} as caveat_flags
    from days
    {{ join_periods() }}
    {{ join_expected('days.baa') }}
    group by
        days.baa, periods.period_type, periods.period_start, days.test, days.direction,
        expected.intervals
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
    {%- for name in ['totals.avg_shortfall', 'totals.max_shortfall'] %}
        {{ exact(name ~ '_low_mw', name ~ '_high_mw') }} as {{ name[7:] }}_mw,
        {{ name }}_low_mw,
        {{ name }}_high_mw,
    {%- endfor %}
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
    {{ caveat_columns('totals.caveat_flags') }}
from totals
left join totals as earlier
    on
        totals.baa = earlier.baa
        and totals.period_type = earlier.period_type
        and totals.period_start = earlier.period_start + interval 1 year
        and totals.test = earlier.test
        and totals.direction = earlier.direction
