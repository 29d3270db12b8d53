-- How much more capability would have avoided half, nine in ten, or all of an area's failures?
-- The three figures come from the likely failures, which include the undetermined tests that likely
-- failed. `sure_for_all_mw` is enough whatever the unknown terms were. For one month or quarter,
-- see rpt_capability_needed.
-- depends_on: {{ ref('fct_possible_failures') }}
select
    baa,
    test,
    direction,
    count(*) filter (where is_certain) as failed_intervals,
    -- The market can report a failure that its figures do not show, or without figures.
    count(*) - count(needed_high_mw) as unexplained_intervals,
    quantile_disc(likely_needed_mw, 0.5) as for_half_mw,
    quantile_disc(likely_needed_mw, 0.9) as for_nine_in_ten_mw,
    if(count(likely_needed_mw) = count_if(is_likely_failed), max(likely_needed_mw), null)
        as for_all_mw,
    count(*) filter (where is_certain and shortfall_low_mw < shortfall_high_mw) as ranged_intervals,
    count(caveat) filter (where is_likely_failed) as caveat_intervals,
    count(*) filter (where is_likely_failed) as likely_failed_intervals,
    count(*) filter (where not is_certain) as undetermined_intervals,
    if(unexplained_intervals = 0, max(needed_high_mw), null) as sure_for_all_mw
from fct_possible_failures
group by baa, test, direction
order by likely_failed_intervals desc, baa asc, test asc, direction asc
