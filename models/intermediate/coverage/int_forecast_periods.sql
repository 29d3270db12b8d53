-- The caveats of each area's forecasts in a period, and of the samples behind our methods.
{{ config(materialized='table_by_month', meta={'dated_by': 'period_start'}) }}

with days as (
    select
        baa,
        trade_date,
        if(run = 'FMM', caveat_flags, 0) as advisory_flags,
        if(run = 'FMM', 0, caveat_flags) as test_flags,
        0 as sample_flags
    from {{ batch_of('int_run_forecasts') }}
    union
    select
        baa,
        trade_date,
        0 as advisory_flags,
        0 as test_flags,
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
    {{ flags_of_all('days.advisory_flags') }} as advisory_flags,
    {{ flags_of_all('days.test_flags') }} as test_flags,
    {{ flags_of_all('days.sample_flags') }} as sample_flags
from days
{{ join_periods('days.trade_date') }}
inner join {{ ref('int_expected_intervals') }} as lengths using (baa, period_type, period_start)
group by days.baa, periods.period_type, periods.period_start, lengths.calendar_intervals
