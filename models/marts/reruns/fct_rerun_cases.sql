-- Every rerun that was listed or supplied, by name, with its outcome and the reason for a failure.
with reruns as (
    select * from {{ ref('int_rerun_readiness') }}
),

unsolved as (
    select
        reruns.basis,
        baa,
        market,
        case_start,
        reruns.rerun,
        min(dispatch.status) as status,
        min('in the ' || dispatch.solution || ' solution, ' || dispatch.problem) as reason
    from reruns
    inner join {{ ref('rerun_dispatch') }} as dispatch using (baa, market, case_start)
    where reruns.basis = 'computed' and list_contains(reruns.solutions, dispatch.solution)
    group by all
),

benchmarks as (
    select
        basis,
        baa,
        market,
        case_start,
        count(distinct solved_baa) as areas,
        avg(abs(transfer_gap_mw)) filter (where solved_baa = baa) as avg_abs_transfer_gap_mw,
        max(abs(transfer_gap_mw)) as max_abs_transfer_gap_mw,
        sum(ramp_overrides)::integer as ramp_overrides
    from {{ ref('fct_rerun_solutions') }}
    where solution = 'benchmark'
    group by all
),

starts as (
    select
        'computed' as basis,
        market,
        case_start,
        bool_or(is_start_distant) as is_start_distant
    from {{ ref('int_rerun_units') }}
    group by all
)

select
    concat_ws(
        ' ',
        baa,
        market,
        calendar.trade_date,
        'HE' || calendar.hour_ending,
        if(market = 'FMM', 'interval ' || calendar.fmm_interval_number, null)
    ) as case_name,
    basis,
    baa,
    market,
    case_start,
    calendar.trade_date,
    calendar.hour_ending,
    rerun,
    if(reruns.reason is null, coalesce(unsolved.status, 'solved'), 'incomplete') as status,
    coalesce(reruns.reason, unsolved.reason) as reason,
    benchmarks.areas,
    benchmarks.avg_abs_transfer_gap_mw,
    benchmarks.max_abs_transfer_gap_mw,
    benchmarks.ramp_overrides,
    starts.is_start_distant,
    {{ caveat_columns('caveats.caveat_flags') }}
from reruns
left join unsolved using (basis, baa, market, case_start, rerun)
left join benchmarks using (basis, baa, market, case_start)
left join starts using (basis, market, case_start)
left join {{ case_flags() }} as caveats using (basis, market, case_start)
inner join {{ ref('dim_intervals') }} as calendar on reruns.case_start = calendar.interval_start
