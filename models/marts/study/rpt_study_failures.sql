-- The final flexibility test again, with each variant's uncertainty and diversity benefit. Where
-- the benefit in use came from the market's reports, its ratio is held, for we cannot refit it.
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
        max(if(study.baa = 'WEIM', study.uncertainty_mw, null)) as footprint_mw,
        -- Not summed as milliwatts, because an uncapped curve can run far beyond their range.
        case
            when count(*) filter (where study.baa != 'WEIM') = sizes.areas
                then sum(study.uncertainty_mw) filter (where study.baa != 'WEIM')
        end as areas_sum_mw,
        {{ diversity_ratio('footprint_mw', 'areas_sum_mw', 'sizes.areas = 1') }} as ratio
    from study
    inner join {{ ref('int_footprint_sizes') }} as sizes using (interval_start)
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

retested as (
    select
        variant,
        baa,
        method,
        direction,
        tests.trade_date,
        tests.is_failed as was_failed,
        in_use.diversity_areas is null or ratios.is_footprint_reported as is_ratio_held,
        {{ diversity_benefit('study.uncertainty_mw', "if(
            is_ratio_held,
            1 - tests.diversity_benefit_mw / nullif(tests.uncertainty_mw, 0), footprints.ratio
        )") }} as benefit_mw,
        {{ flexibility_discount('tests.transfer_capability_mw', 'benefit_mw', 'tests.credit_mw') }}
            as new_discount_mw,
        {{ fails_flexibility(
            flexibility_requirement(
                'direction', 'tests.load_change_mw', 'study.uncertainty_mw', 'new_discount_mw',
                'tests.undersupply_mw'
            ),
            'tests.capability_mw',
            flexibility_tolerance('study.uncertainty_mw')
        ) }} as would_fail
    from study
    inner join footprints using (variant, method, interval_start, direction)
    inner join {{ ref('fct_flexibility_tests') }} as tests
        using (baa, interval_start, run, direction)
    inner join {{ ref('int_diversity_ratios') }} as ratios using (interval_start, run, direction)
    inner join in_use using (baa, interval_start, run, direction)
    anti join invalid using (baa, interval_start, run, direction)
    inner join {{ ref('dim_trade_dates') }} as rules on tests.trade_date = rules.trade_date
    where study.is_studied and tests.is_failed is not null
)

select
    variant,
    baa,
    method,
    direction,
    periods.period_type,
    periods.period_start,
    count(*) as tested_intervals,
    count(*) filter (where is_ratio_held) as held_ratio_intervals,
    count(*) filter (where was_failed) as baseline_failures,
    count(*) filter (where would_fail) as variant_failures,
    count(*) filter (where would_fail and not was_failed) as added_failures,
    count(*) filter (where was_failed and not would_fail) as removed_failures
from retested
{{ join_backtest_periods() }}
where would_fail is not null
group by all
