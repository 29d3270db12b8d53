-- Does an area fail the flexibility test because its requirement rises, or its capability falls?
-- Each term of the likely failures is set against its mean in likely passes at that month, hour and
-- interval. The `from_` columns add up to the margin lost. `unexplained_intervals` are the likely
-- failures left out of those means, for want of their terms or of such a pass.
-- depends_on: {{ ref('fct_possible_failures') }} {{ ref('fct_failure_causes') }}
select
    baa,
    direction,
    count(margin_lost_mw) filter (where failures.is_certain) as failed_intervals,
    avg(margin_lost_mw) as margin_lost_mw,
    avg(from_capability_mw) as from_capability_mw,
    avg(from_load_change_mw) as from_load_change_mw,
    avg(from_uncertainty_mw) as from_uncertainty_mw,
    avg(from_benefit_mw + from_credit_mw + from_transfer_capability_mw) as from_discount_mw,
    avg(from_undersupply_mw) as from_undersupply_mw,
    count(margin_lost_mw) as likely_failed_intervals,
    count(*) - count(margin_lost_mw) as unexplained_intervals
from fct_possible_failures as failures
left join fct_failure_causes using (baa, interval_start, test, direction)
where test = 'flexibility' and failures.is_likely_failed
group by baa, direction
order by likely_failed_intervals desc, baa asc, direction asc
