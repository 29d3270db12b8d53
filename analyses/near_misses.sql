-- Who passed only narrowly, and how often? A near miss is a pass of the final run that 10 MW more
-- requirement would have turned into a failure.
-- depends_on: {{ ref('fct_test_results') }}
with passes as (
    select
        *,
        round(margin_mw + tolerance_mw, 3) as spare_mw
    from fct_test_results
    where run = 'T-40' and not is_failed
)

select
    baa,
    test,
    direction,
    count(*) filter (where spare_mw < 10) as near_misses,
    count(spare_mw) as passes_with_figures,
    count(*) filter (where test = 'flexibility' and round(margin_mw, 3) < 0) as saved_by_tolerance,
    min(spare_mw) as least_spare_mw,
    count(*) filter (where requirement_low_mw < requirement_high_mw) as passes_with_a_range
from passes
group by baa, test, direction
having near_misses > 0
order by near_misses desc, baa asc, test asc, direction asc
