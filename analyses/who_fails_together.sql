-- Which areas fail in the same interval and direction? `lift` is how many times more often they do
-- than independent areas would, over the intervals in which both have verdicts. The likely count
-- takes in the undetermined intervals too.
-- depends_on: {{ ref('fct_test_results') }}
with outcomes as (
    select
        baa,
        interval_start,
        direction,
        count(*) filter (where is_failed and not is_invalid) > 0 as has_failed,
        bool_or(is_likely_failed and not is_invalid) as has_likely_failed,
        has_failed or count(is_failed) = 2 as has_verdict
    from fct_test_results
    where run = 'T-40'
    group by baa, interval_start, direction
    having has_likely_failed or count(is_likely_failed) = 2
),

pairs as (
    select
        one.baa,
        other.baa as other_baa,
        direction,
        count(*) filter (where one.has_verdict and other.has_verdict) as shared_intervals,
        count(*) filter (where one.has_failed and other.has_verdict) as failures,
        count(*) filter (where other.has_failed and one.has_verdict) as other_failures,
        count(*) filter (where one.has_failed and other.has_failed) as joint_failures,
        count(*) filter (where one.has_likely_failed and other.has_likely_failed) as likely_joint,
        count(*) - shared_intervals as undetermined
    from outcomes as one
    inner join outcomes as other using (interval_start, direction)
    where one.baa < other.baa
    group by one.baa, other.baa, direction
)

select
    * exclude (likely_joint, undetermined),
    joint_failures * shared_intervals / nullif(failures * other_failures, 0) as lift,
    likely_joint as likely_joint_failures,
    undetermined as undetermined_intervals
from pairs
where likely_joint > 0
order by likely_joint_failures desc, baa asc, other_baa asc, direction asc
