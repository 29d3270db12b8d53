-- The final flexibility test again, with each variant's uncertainty and diversity benefit. Where
-- the benefit in use came from the market's reports, its ratio is held, for we cannot refit it.
-- An unknown benefit, credit or conformance gives a lowest and a highest requirement.
with study as not materialized (
    select * from {{ ref('int_study_uncertainty') }}
    where run = 'T-40'
),

footprints as (
    select
        study.variant,
        study.method,
        interval_start,
        study.direction,
        max(if(baa = 'WEIM', study.uncertainty_mw, null)) as footprint_mw,
        -- Not summed as milliwatts, because an uncapped curve can run far beyond their range.
        case
            when count(members.baa) = sizes.areas
                then sum(study.uncertainty_mw) filter (where baa != 'WEIM')
        end as areas_sum_mw,
        {{ diversity_ratio('footprint_mw', 'areas_sum_mw', 'sizes.areas = 1') }} as ratio,
        {{ flags_of_all('study.caveat_flags') }} as caveat_flags
    from study
    inner join {{ ref('int_footprint_sizes') }} as sizes using (interval_start)
    left join {{ ref('int_members') }} as members using (baa, trade_date)
    where baa = 'WEIM' or members.baa is not null
    group by study.variant, study.method, interval_start, study.direction, sizes.areas
),

in_use as (
    select
        baa,
        interval_start,
        run,
        direction,
        diversity_areas
    from {{ ref('fct_uncertainty') }}
),

invalid as (
    select
        baa,
        interval_start,
        run,
        direction
    from {{ ref('fct_test_results') }}
    where is_invalid and test = 'flexibility'
),

-- Each test as built, and the part of its requirement that no variant changes.
{%- set offers = {
    'low': greatest_offer('benefit_mw', 'credit_mw', 'uncertainty_mw'),
    'high': least_offer('benefit_mw', 'credit_mw'),
} %}
built as (
    select
        baa,
        interval_start,
        direction,
        tests.credit_mw,
        tests.transfer_capability_mw,
        tests.capability_mw,
        tests.diversity_benefit_mw as benefit_mw,
        {%- for end, offer in offers.items() %}
            tests.requirement_{{ end }}_mw - tests.uncertainty_mw
            + {{ lesser('transfer_capability_mw', offer) }} as fixed_{{ end }}_mw,
        {%- endfor %}
        tests.uncertainty_mw - tests.tolerance_mw as built_gross_mw,
        built_gross_mw - benefit_mw as built_net_mw,
        tests.is_failed as was_failed,
        invalid.baa is not null as is_invalid,
        benefit_mw is not null and (in_use.diversity_areas is null or ratios.is_footprint_reported)
            as is_ratio_held,
        1 - benefit_mw / nullif(tests.uncertainty_mw, 0) as held_ratio,
        tests.caveat_flags
    from {{ ref('fct_flexibility_tests') }} as tests
    inner join in_use using (baa, interval_start, run, direction)
    left join {{ ref('int_diversity_ratios') }} as ratios using (interval_start, run, direction)
    left join invalid using (baa, interval_start, run, direction)
    where run = 'T-40' and tests.shortfall_high_mw is not null
),

terms as (
    select
        built.* exclude (benefit_mw, caveat_flags),
        variant,
        method,
        study.trade_date,
        study.uncertainty_mw,
        if(built.is_ratio_held, built.held_ratio, footprints.ratio) as ratio_in_use,
        {{ diversity_benefit('study.uncertainty_mw', 'ratio_in_use') }} as benefit_mw,
        {{ flags_where({}, ['built.caveat_flags', 'study.caveat_flags',
            'if(built.is_ratio_held or footprints.ratio is null, null, footprints.caveat_flags)'
        ]) }} as caveat_flags
    from study
    inner join built using (baa, interval_start, direction)
    left join footprints using (variant, method, interval_start, direction)
    where study.is_studied
),

retested as (
    select
        terms.*,
        {{ flexibility_tolerance('uncertainty_mw') }} as tolerance_mw,
        {%- for end, offer in offers.items() %}
            fixed_{{ end }}_mw + uncertainty_mw - {{ lesser('transfer_capability_mw', offer) }}
                as requirement_{{ end }}_mw,
        {%- endfor %}
        {{ bounded(
            fails_flexibility('requirement_low_mw', 'capability_mw', 'tolerance_mw'),
            fails_flexibility('requirement_high_mw', 'capability_mw', 'tolerance_mw')
        ) }} as would_fail,
        -- An unknown credit is the same in both tests, so a variant that asks for no more, with
        -- its benefit or without, cannot add a failure.
        uncertainty_mw - tolerance_mw as gross_mw,
        gross_mw - benefit_mw as net_mw,
        ({{ exceeds('gross_mw', 'built_gross_mw') }} or {{ exceeds('net_mw', 'built_net_mw') }})
        is not false as may_be_harder,
        ({{ exceeds('built_gross_mw', 'gross_mw') }} or {{ exceeds('built_net_mw', 'net_mw') }})
        is not false as may_be_easier
    from terms
    inner join {{ ref('dim_trade_dates') }} as rules using (trade_date)
),

days as (
    select
        variant,
        baa,
        method,
        direction,
        trade_date,
        is_ratio_held,
        is_invalid,
        was_failed,
        would_fail,
        may_be_harder,
        may_be_easier,
        caveat_flags,
        count(*) as intervals,
        not is_invalid and was_failed is not null and would_fail is not null as is_tested
    from retested
    group by all
)

{%- set counts = {
    'tested_intervals': 'is_tested',
    'held_ratio_intervals': 'is_tested and is_ratio_held',
    'baseline_failures': 'is_tested and was_failed',
    'variant_failures': 'is_tested and would_fail',
    'added_failures': 'is_tested and would_fail and not was_failed',
    'removed_failures': 'is_tested and was_failed and not would_fail',
    'undetermined_intervals': 'not is_tested and not is_invalid',
    'max_added_failures': 'not is_invalid and would_fail is not false and was_failed is not true'
        ~ ' and (is_tested or may_be_harder)',
    'max_removed_failures': 'not is_invalid and was_failed is not false and would_fail is not true'
        ~ ' and (is_tested or may_be_easier)',
} %}

select
    variant,
    baa,
    method,
    direction,
    periods.period_type,
    periods.period_start,
    {%- for name, condition in counts.items() %}
        sum(if({{ condition }}, intervals, 0))::bigint as {{ name }},
    {%- endfor %}
    sum(if(is_tested or is_invalid, intervals, 0)) = any_value(periods.period_intervals)
        as is_complete,
    sum(if(is_tested and days.caveat_flags != 0, intervals, 0))::bigint as caveat_intervals,
    {{ caveat_columns(flags_of_all('days.caveat_flags')) }},
    {{ percent('caveat_intervals', 'tested_intervals') }} as caveat_pct
from days
{{ join_backtest_periods() }}
group by variant, baa, method, direction, periods.period_type, periods.period_start
having not bool_and(is_invalid)
