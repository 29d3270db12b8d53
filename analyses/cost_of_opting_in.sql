-- What would assistance energy have cost on the days that an area had not opted in? The transfers
-- were capped, so this is a range: the surcharge on the transfers as they were, up to the surcharge
-- on the whole shortfall of every interval that may have failed. The top is null where a failure
-- came without a shortfall.
-- depends_on: {{ ref('rpt_opt_in_cost') }}
select
    baa,
    period_start as quarter_start,
    failed_intervals,
    at_limit_rtd_intervals as rtd_intervals_at_limit,
    3 * unsized_intervals as unknown_rtd_intervals,
    cost_low_usd as lowest_cost_usd,
    cost_high_usd as highest_cost_usd,
    likely_cost_high_usd as likely_highest_cost_usd,
    likely_failed_intervals,
    undetermined_intervals,
    unevaluated_intervals
from rpt_opt_in_cost
where period_type = 'quarter' and failed_intervals + undetermined_intervals > 0
order by quarter_start desc, highest_cost_usd desc, baa asc
