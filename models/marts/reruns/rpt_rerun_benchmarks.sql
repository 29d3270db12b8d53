-- How far the benchmark solutions lie from what the market recorded, in each area that they solve.
with unsolved as (
    select distinct
        basis,
        baa,
        market,
        unsolved_flags
    from {{ unsolved_cases() }} as cases
)

select
    basis,
    baa,
    market,
    solved_baa,
    count(*) as intervals,
    count(transfer_gap_mw) as compared_intervals,
    avg(abs(recorded_transfer_mw)) as avg_abs_recorded_transfer_mw,
    avg(transfer_gap_mw) as avg_transfer_gap_mw,
    avg(abs(transfer_gap_mw)) as avg_abs_transfer_gap_mw,
    max(abs(transfer_gap_mw)) as max_abs_transfer_gap_mw,
    avg(abs(interchange_gap_mw)) as avg_abs_interchange_gap_mw,
    max(abs(interchange_gap_mw)) as max_abs_interchange_gap_mw,
    count(transfer_gap_mw) in (0, count(*)) and count(interchange_gap_mw) in (0, count(*))
        as is_complete,
    {{ caveat_columns(flags_of_all(flags_where({}, ['caveat_flags', 'unsolved_flags']))) }}
from {{ ref('fct_rerun_solutions') }}
left join unsolved using (basis, baa, market)
where solution = 'benchmark'
group by basis, baa, market, solved_baa
having count(coalesce(transfer_gap_mw, interchange_gap_mw)) > 0
