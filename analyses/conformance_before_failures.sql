-- Were import limits wider when operators had added load in the interval that set them? More load
-- draws more imports, and the last transfer becomes the limit. Only a certain failure has a limit,
-- so the last column gives the area's upward intervals that may have failed too.
-- depends_on: {{ ref('fct_transfer_limits') }} {{ ref('fct_demand') }}
-- depends_on: {{ ref('fct_possible_failures') }}
with undetermined as (
    select
        baa,
        count(distinct interval_start) as intervals
    from fct_possible_failures
    anti join fct_transfer_limits using (baa, interval_start, direction)
    where direction = 'up' and not is_certain
    group by baa
),

limited as (
    select
        limits.baa,
        case sign(round(demand.conformance_mw, 3))
            when 1 then 'positive'
            when 0 then 'none'
            when -1 then 'negative'
            else 'unknown'
        end as conformance,
        count(*) as failed_intervals,
        avg(demand.conformance_mw) as avg_conformance_mw,
        count(*) filter (where limits.limit_source = 'last_interval') as set_by_last_interval,
        avg(limits.dynamic_limit_mw) as avg_dynamic_limit_mw
    from fct_transfer_limits as limits
    left join fct_demand as demand
        on limits.baa = demand.baa and limits.last_interval_start = demand.interval_start
    where
        limits.direction = 'up'
        and limits.limit_mw is not null
        and limits.is_beyond_capacity is not true
    group by all
)

select
    baa,
    limited.* exclude (baa),
    coalesce(undetermined.intervals, 0) as area_undetermined_intervals
from limited
full join undetermined using (baa)
order by baa, limited.conformance
