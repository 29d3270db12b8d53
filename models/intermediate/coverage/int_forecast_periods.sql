-- The caveats of each area's errors in a period, and of the samples behind our methods.
{{ config(materialized='table_by_month', meta={'dated_by': 'period_start'}) }}

with days as (
    select
        baa,
        trade_date,
        is_proxy,
        lacks_renewables,
        0 as sample_flags
    from {{ batch_of('int_run_forecasts') }}
    union
    select
        baa,
        trade_date,
        false as is_proxy,
        false as lacks_renewables,
        caveat_flags as sample_flags
    from {{ batch_of('fct_uncertainty_fits') }}
    -- A day with only a day-ahead forecast has fits too, and no errors.
    semi join {{ batch_of('int_run_forecasts') }} using (baa, trade_date)
    where net_load_histogram_mw is not null
)

select
    days.baa,
    periods.period_type,
    periods.period_start,
    lengths.calendar_intervals,
    {{ error_flags('bool_or(days.is_proxy)', 'bool_or(days.lacks_renewables)') }}
        as advisory_flags,
    {{ error_flags('false', 'bool_or(days.lacks_renewables)') }} as test_flags,
    {{ flags_of_all('days.sample_flags') }} as sample_flags
from days
{{ join_periods('days.trade_date') }}
inner join {{ ref('int_expected_intervals') }} as lengths using (baa, period_type, period_start)
group by days.baa, periods.period_type, periods.period_start, lengths.calendar_intervals
