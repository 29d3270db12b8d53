-- The flexibility test starts from the last FMM schedule before its hour. Conformance raises that
-- schedule, and the ramped limit follows only as far as the generator's limit allows. The rest is
-- lost, and kappa is that loss as a fraction of the conformance.
with cases as (
    select
        case_name,
        basis,
        baa,
        interval_start as case_start,
        whole_mw as conformance_mw,
        caveat_flags as case_flags,
        interval_start + to_minutes(15 * unnest([1, 2, 3, 4])) as tested_start
    from {{ ref('fct_rerun_effects') }}
    where market = 'FMM' and rerun = 'no_conformance' and interval_number = 4
),

-- A generator that conformance does not move loses nothing, whatever its limits.
starts as (
    select
        basis,
        baa,
        interval_start as case_start,
        resource_id,
        max(schedule_mw) filter (where solution = 'benchmark') as with_mw,
        max(schedule_mw) filter (where solution = 'no_conformance') as without_mw
    from {{ ref('int_rerun_schedules') }}
    where market = 'FMM' and solution in ('benchmark', 'no_conformance')
    group by all
),

units as (
    select
        cases.*,
        starts.resource_id as unit_id,
        starts.with_mw,
        starts.without_mw,
        limits.* exclude (baa)
    from cases
    left join starts using (basis, baa, case_start)
    left join {{ ref('int_resource_limits') }} as limits
        on
            cases.baa = limits.baa
            and starts.resource_id = limits.resource_id
            and cases.tested_start = limits.interval_start
            and limits.run = 'T-40'
),

losses as (
    select
        *,
        {{ needs_start() }} and with_mw = 0 as is_off_with,
        {{ needs_start() }} and without_mw = 0 as is_off_without,
        if(
            not {{ exceeds('abs(with_mw - without_mw)', 0) }},
            0,
            ({{ resource_rise('without_mw', 'is_off_without') }})
            - ({{ resource_rise('with_mw', 'is_off_with') }})
        ) as lost_mw
    from units
),

totals as (
    select
        case_name,
        basis,
        baa,
        case_start,
        tested_start,
        conformance_mw,
        case_flags,
        {{ aggregate_of_all('sum', 'with_mw - without_mw') }} as schedule_increase_mw,
        {{ sum_of_all('lost_mw') }} as lost_capability_mw,
        min(unit_id) filter (where lost_mw is null) as unknown_unit
    from losses
    group by all
)

select
    totals.case_name,
    totals.basis,
    totals.baa,
    totals.case_start,
    totals.tested_start as interval_start,
    calendar.trade_date,
    calendar.hour_ending,
    calendar.fmm_interval_number as interval_number,
    totals.conformance_mw,
    totals.schedule_increase_mw,
    totals.schedule_increase_mw - totals.lost_capability_mw as ramped_limit_increase_mw,
    totals.lost_capability_mw,
    if(
        {{ exceeds('abs(totals.conformance_mw)', 0) }},
        totals.lost_capability_mw / totals.conformance_mw,
        null
    ) as kappa,
    case
        when totals.schedule_increase_mw is null then 'no schedules were supplied'
        else totals.unknown_unit || ' lacks its T-40 limits, ramp rate or start time'
    end as null_reason,
    {{ caveat_columns('totals.case_flags') }}
from totals
inner join {{ ref('dim_intervals') }} as calendar on totals.tested_start = calendar.interval_start
