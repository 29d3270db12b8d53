-- Who passed only narrowly, and how often? A near miss is a pass of the final run that 10 MW more
-- requirement would have turned into a failure. Where a requirement is only a range, the likely
-- count takes a typical value for each unknown term.
-- depends_on: {{ ref('fct_test_results') }}
with results as (
    select
        *,
        if(not is_failed, round(margin_mw + tolerance_mw, 3), null) as spare_mw,
        round(coalesce(margin_mw, estimated_margin_mw) + tolerance_mw, 3) as likely_spare_mw
    from fct_test_results
    where run = 'T-40'
)

select
    baa,
    test,
    direction,
    count(*) filter (where spare_mw < 10) as near_misses,
    count(spare_mw) as passes_with_figures,
    count(spare_mw) filter (where test = 'flexibility' and round(margin_mw, 3) < 0)
        as saved_by_tolerance,
    min(spare_mw) as least_spare_mw,
    count(*) filter (where not is_failed and requirement_low_mw < requirement_high_mw)
        as passes_with_a_range,
    count(*) filter (where not is_likely_failed and likely_spare_mw < 10) as likely_near_misses,
    count(*) filter (where is_failed is null and shortfall_high_mw is not null)
        as undetermined_intervals
from results
group by baa, test, direction
having likely_near_misses > 0
order by likely_near_misses desc, baa asc, test asc, direction asc
