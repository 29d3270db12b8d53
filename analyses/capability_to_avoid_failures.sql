-- How much more capability would have avoided half, nine in ten, or all of an area's failures?
-- A flexibility failure only has to come within the tolerance. Where a shortfall is a range, its
-- high end counts, as only that is sure to be enough.
-- depends_on: {{ ref('fct_test_results') }}
with failures as (
    select
        *,
        shortfall_high_mw - tolerance_mw as needed_mw
    from fct_test_results
    where run = 'T-40' and is_failed and not is_invalid
)

select
    baa,
    test,
    direction,
    count(*) as failed_intervals,
    -- The market can report a failure that its figures do not show, or without figures.
    count(*) filter (where needed_mw is null or needed_mw <= 0) as unexplained_intervals,
    quantile_disc(needed_mw, 0.5) filter (where needed_mw > 0) as for_half_mw,
    quantile_disc(needed_mw, 0.9) filter (where needed_mw > 0) as for_nine_in_ten_mw,
    max(needed_mw) filter (where needed_mw > 0) as for_all_mw,
    count(*) filter (where shortfall_low_mw < shortfall_high_mw) as ranged_intervals,
    count(caveat) as caveat_intervals
from failures
group by baa, test, direction
order by failed_intervals desc, baa asc, test asc, direction asc
