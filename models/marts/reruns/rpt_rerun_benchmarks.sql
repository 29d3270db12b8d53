-- How far the benchmark solutions lie from what the market recorded, in each area that they solve.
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
    max(abs(interchange_gap_mw)) as max_abs_interchange_gap_mw
from {{ ref('fct_rerun_solutions') }}
where solution = 'benchmark'
group by all
having count(coalesce(transfer_gap_mw, interchange_gap_mw)) > 0
