-- How much warning did the advisory runs give, and how often did an area mend what they showed?
-- Only tests with a verdict in all three runs count.
-- depends_on: {{ ref('fct_test_results') }}
with runs as (
    select
        baa,
        interval_start,
        test,
        direction,
        bool_or(is_failed and not is_invalid and run = 'T-75') as failed_first,
        bool_or(is_failed and not is_invalid and run = 'T-55') as failed_second,
        bool_or(is_failed and not is_invalid and run = 'T-40') as failed_final
    from fct_test_results
    group by baa, interval_start, test, direction
    having count(is_failed) = 3
)

select
    baa,
    test,
    direction,
    count_if(failed_final) as final_failures,
    count_if(failed_final and failed_first) as first_seen_at_t75,
    count_if(failed_final and failed_second and not failed_first) as first_seen_at_t55,
    count_if(failed_final and not failed_first and not failed_second) as without_warning,
    count_if(not failed_final) as mended
from runs
where failed_first or failed_second or failed_final
group by baa, test, direction
order by final_failures desc, baa asc, test asc, direction asc
