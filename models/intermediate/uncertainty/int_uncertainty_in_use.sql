-- Ours beside the market's own, which wins unless `use_reported` is false.
{%- set use_reported = 'coalesce(' ~ setting('use_reported', 'boolean') ~ ', true)' %}
select
    baa,
    interval_start,
    run,
    direction,
    coalesce(computed.trade_date, reported.trade_date) as trade_date,
    coalesce(computed.hour_ending, reported.hour_ending) as hour_ending,
    coalesce(computed.interval_number, reported.interval_number) as interval_number,
    computed.histogram_mw,
    computed.uncapped_mosaic_mw,
    computed.mosaic_mw,
    computed.capped_by,
    computed.calibrated_mw,
    computed.uncertainty_method,
    computed.computed_mw,
    if(computed.computed_mw is null, 0, computed.caveat_flags) as computed_flags,
    reported.uncertainty_mw as reported_mw,
    {{ use_reported }} and reported.uncertainty_mw is not null as is_reported,
    if(is_reported, reported.uncertainty_mw, computed.computed_mw) as uncertainty_mw,
    if({{ use_reported }}, reported.diversity_benefit_mw, null) as reported_benefit_mw
from {{ ref('int_computed_uncertainty') }} as computed
full join {{ batch_of('stg_reported_uncertainty') }} as reported
    using (baa, interval_start, run, direction)
