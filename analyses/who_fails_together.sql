-- Which areas fail in the same interval and direction? `lift` is how many times more often they do
-- than independent areas would, over the intervals in which both have results.
-- depends_on: {{ ref('fct_test_results') }}
with outcomes as (
    select
        baa,
        interval_start,
        direction,
        bool_or(is_failed and not is_invalid) as is_failed
    from fct_test_results
    where run = 'T-40'
    group by baa, interval_start, direction
    having count(is_failed) = 2 or bool_or(is_failed and not is_invalid)
),

pairs as (
    select
        one.baa,
        other.baa as other_baa,
        direction,
        count(*) as shared_intervals,
        count_if(one.is_failed) as failures,
        count_if(other.is_failed) as other_failures,
        count_if(one.is_failed and other.is_failed) as joint_failures
    from outcomes as one
    inner join outcomes as other using (interval_start, direction)
    where one.baa < other.baa
    group by all
)

select
    *,
    joint_failures * shared_intervals / (failures * other_failures) as lift
from pairs
where joint_failures > 0
order by joint_failures desc, baa asc, other_baa asc, direction asc
