-- Every solution from either source. A benchmark is set against what the market recorded.
with supplied_generation as (
    select
        baa,
        market,
        solution,
        interval_start,
        {{ sum_of_all('schedule_mw') }} as generation_mw
    from {{ ref('stg_rerun_schedules') }}
    group by all
),

solutions as (
    select
        'computed' as basis,
        * exclude (status, problem, schedules, relaxation_price, hour_start)
    from {{ ref('rerun_dispatch') }}
    inner join {{ ref('int_rerun_demands') }}
        using (market, baa, case_start, solution, interval_start, solved_baa)
    union all by name
    select
        'supplied' as basis,
        baa,
        market,
        {{ case_start('market', 'interval_start') }} as case_start,
        solution,
        interval_start,
        baa as solved_baa,
        supplied.load_conformance_mw,
        supplied.net_transfer_mw,
        supplied.import_mw,
        supplied.export_mw,
        supplied_generation.generation_mw,
        {{ market_adjustment('supplied', 'relaxation_mw') }} as relaxation_mw
    from {{ ref('stg_rerun_solutions') }} as supplied
    left join supplied_generation using (baa, market, solution, interval_start)
),

cleared as (
    select
        baa as solved_baa,
        interval_start as hour_start,
        {{ sum_of_all("cleared_mw * case flow when 'import' then 1 when 'export' then -1 end") }}
            as interchange_mw
    from {{ ref('stg_intertie_bids') }}
    where not is_wheel
    group by all
)

select
    solutions.basis,
    solutions.baa,
    solutions.market,
    solutions.case_start,
    solutions.solution,
    solutions.interval_start,
    calendar.trade_date,
    calendar.hour_ending,
    calendar.fmm_interval_number as interval_number,
    solutions.solved_baa,
    solutions.load_conformance_mw,
    solutions.demand_mw,
    solutions.generation_mw,
    solutions.import_mw,
    solutions.export_mw,
    solutions.net_transfer_mw,
    solutions.relaxation_mw,
    solutions.min_transfer_mw,
    solutions.max_transfer_mw,
    solutions.generation_cost_usd,
    solutions.ramp_overrides,
    if(
        solutions.solution = 'benchmark' and coalesce(recorded.transfer_flags, 0) = 0,
        recorded.net_transfer_mw,
        null
    ) as recorded_transfer_mw,
    solutions.net_transfer_mw - recorded_transfer_mw as transfer_gap_mw,
    if(solutions.solution = 'benchmark', cleared.interchange_mw, null) as recorded_interchange_mw,
    solutions.import_mw - solutions.export_mw - recorded_interchange_mw as interchange_gap_mw,
    {{ caveat_columns(flags_where(
        {'one side of the bids absent': 'one_sided.baa is not null'}, ['caveats.caveat_flags']
    )) }}
from solutions
left join {{ case_flags() }} as caveats using (basis, market, case_start)
inner join {{ ref('dim_intervals') }} as calendar
    on solutions.interval_start = calendar.interval_start
left join {{ ref('int_market_intervals') }} as recorded
    on
        solutions.solved_baa = recorded.baa
        and solutions.market = recorded.market
        and solutions.interval_start = recorded.interval_start
left join {{ one_sided_days() }} as one_sided
    on solutions.solved_baa = one_sided.baa and calendar.trade_date = one_sided.trade_date
left join cleared
    on solutions.solved_baa = cleared.solved_baa and calendar.hour_start = cleared.hour_start
