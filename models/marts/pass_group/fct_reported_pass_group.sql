-- The pass group's uncertainty as OASIS posts it, beside ours where every member has a verdict.
select
    interval_start,
    direction,
    reported.trade_date,
    reported.hour_ending,
    reported.interval_number,
    reported.uncertainty_mw as reported_mw,
    ours.uncertainty_mw as computed_mw,
    reported_mw - computed_mw as difference_mw,
    if(computed_mw is null, null, ours.caveat) as caveat
from {{ ref('stg_reported_pass_group') }} as reported
left join {{ ref('fct_pass_group') }} as ours using (interval_start, direction)
