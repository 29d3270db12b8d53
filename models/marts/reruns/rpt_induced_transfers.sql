-- The transfers that the full conformance induced, over all hours and by hour. Upward and downward
-- conformance are kept apart, as they would cancel in a share.
select
    basis,
    baa,
    market,
    periods.period_type,
    periods.period_start,
    direction,
    hour_ending,
    count(distinct case_name) as cases,
    count(*) as intervals,
    avg(whole_mw) as avg_conformance_mw,
    avg(induced_transfer_mw) as avg_induced_transfer_mw,
    min(induced_transfer_mw) as min_induced_transfer_mw,
    max(induced_transfer_mw) as max_induced_transfer_mw,
    {{ percent('sum(induced_transfer_mw)', 'sum(whole_mw)') }} as induced_transfer_pct,
    {{ aggregate_of_all('avg', 'net_interchange_gain_mw') }} as avg_net_interchange_gain_mw,
    {{ caveat_columns(flags_of_all(flags_where({}, ['caveat_flags', 'unsolved_flags']))) }}
from {{ ref('fct_rerun_effects') }}
{{ join_study_periods() }}
left join {{ unsolved_cases() }} as unsolved using (basis, baa, market, rerun, period_key)
where rerun = 'no_conformance' and direction is not null
group by
    basis, baa, market, periods.period_type, periods.period_start, direction, rollup (hour_ending)
