-- How much warning did the advisory runs give, and how often did an area mend what they showed?
-- The first five counts are of tests with a verdict in all three runs. The likely ones take in the
-- undetermined tests, and `unsettled_tests` may have failed in some run, but lack a verdict in one.
-- depends_on: {{ ref('fct_test_results') }}
with runs as (
    select
        baa,
        interval_start,
        test,
        direction,
        bool_or(is_likely_failed and not is_invalid and run = 'T-75') as failed_first,
        bool_or(is_likely_failed and not is_invalid and run = 'T-55') as failed_second,
        bool_or(is_likely_failed and not is_invalid and run = 'T-40') as failed_final,
        count(is_failed) = 3 as is_settled
    from fct_test_results
    group by baa, interval_start, test, direction
    having
        count(is_likely_failed) = 3
        and bool_or(coalesce(is_failed, true) and not is_invalid)
)

select
    baa,
    test,
    direction,
    count_if(is_settled and failed_final) as final_failures,
    count_if(is_settled and failed_final and failed_first) as first_seen_at_t75,
    count_if(is_settled and failed_final and failed_second and not failed_first)
        as first_seen_at_t55,
    count_if(is_settled and failed_final and not failed_first and not failed_second)
        as without_warning,
    count_if(is_settled and not failed_final) as mended,
    count_if(failed_final) as likely_final_failures,
    count_if(failed_final and not failed_first and not failed_second) as likely_without_warning,
    count_if(not failed_final and (failed_first or failed_second)) as likely_mended,
    count_if(not is_settled) as unsettled_tests
from runs
group by baa, test, direction
order by likely_final_failures desc, baa asc, test asc, direction asc
