-- Were import limits wider when operators had added load in the interval that set them? More load
-- draws more imports, and the last transfer becomes the limit.
-- depends_on: {{ ref('fct_transfer_limits') }} {{ ref('fct_demand') }}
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
order by limits.baa, conformance
