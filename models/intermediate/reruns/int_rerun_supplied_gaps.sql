-- What each supplied solution lacks. A rerun's solutions must schedule the same resources, as one
-- that is left out would count as a change.
with requests as (
    select * from {{ ref('int_rerun_requests') }}
    where basis = 'supplied'
),

solutions as (
    select
        baa,
        market,
        {{ case_start('market', 'interval_start') }} as case_start,
        solution,
        count(net_transfer_mw + load_conformance_mw) as intervals,
        bool_or({{ exceeds('abs(load_conformance_mw)', 0) }}) as has_conformance
    from {{ ref('stg_rerun_solutions') }}
    group by all
),

schedules as (
    select
        baa,
        market,
        {{ case_start('market', 'interval_start') }} as case_start,
        solution,
        resource_id,
        fuel,
        count(schedule_mw) as intervals
    from {{ ref('stg_rerun_schedules') }}
    group by all
),

expected as (
    select distinct
        baa,
        market,
        case_start,
        requests.rerun,
        schedules.resource_id,
        schedules.fuel
    from requests
    inner join schedules using (baa, market, case_start, solution)
),

unscheduled as (
    select
        baa,
        market,
        case_start,
        rerun,
        solution,
        min(resource_id) as resource_id
    from requests
    inner join expected using (baa, market, case_start, rerun)
    left join schedules using (baa, market, case_start, solution, resource_id, fuel)
    where coalesce(schedules.intervals, 0) < {{ case_intervals('market') }}
    group by all
)

select
    requests.basis,
    baa,
    market,
    case_start,
    rerun,
    solution,
    'the ' || solution || ' solution ' || case
        when solutions.intervals is null then 'is missing'
        when solutions.intervals < {{ case_intervals('market') }}
            then 'lacks an interval''s transfer or conformance'
        when solution = 'no_conformance' and solutions.has_conformance then 'still has conformance'
        else 'lacks a schedule of ' || unscheduled.resource_id || ', or gives it another fuel'
    end as gap
from requests
left join solutions using (baa, market, case_start, solution)
left join unscheduled using (baa, market, case_start, rerun, solution)
