-- The extremes of hourly intertie deviations, for use in each month. The sample is the three
-- months that end on the 15th of the month before.
with months as (
    select
        month_start,
        (month_start - interval 4 month + interval 15 day)::date as first_sample_date,
        (month_start - interval 1 month + interval 14 day)::date as last_sample_date,
        date_diff(
            'hour',
            timezone('America/Los_Angeles', first_sample_date::timestamp),
            timezone('America/Los_Angeles', (last_sample_date + 1)::timestamp)
        ) as window_hours,
        min_sample_intervals as min_sample_hours
    from {{ ref('dim_trade_dates') }}
    semi join {{ ref('int_periods') }} using (trade_date)
    where trade_date = month_start
),

deviations as (
    select
        baa,
        trade_date,
        final_net_import_mw - base_net_import_mw as deviation_mw,
        {{ percent('deviation_mw', 'base_net_import_mw') }} as deviation_pct
    from {{ ref('stg_intertie_history') }}
),

samples as (
    select
        deviations.baa,
        months.*,
        count(deviations.deviation_mw) as sample_hours,
        quantile_cont(deviations.deviation_mw, [0.025, 0.975]) as tails_mw,
        quantile_cont(deviations.deviation_pct, [0.025, 0.975]) as tails_pct
    from deviations
    inner join months
        on deviations.trade_date between months.first_sample_date and months.last_sample_date
    group by all
)

select
    baa,
    month_start,
    first_sample_date,
    last_sample_date,
    sample_hours,
    if(sample_hours >= min_sample_hours, {{ lesser('tails_mw[1]', 0) }}, null) as low_mw,
    if(sample_hours >= min_sample_hours, {{ greater('tails_mw[2]', 0) }}, null) as high_mw,
    if(sample_hours >= min_sample_hours, {{ lesser('tails_pct[1]', 0) }}, null) as low_pct,
    if(sample_hours >= min_sample_hours, {{ greater('tails_pct[2]', 0) }}, null) as high_pct,
    {{ percent('sample_hours', 'window_hours') }} as window_pct,
    {{ caveat_columns(sample_flags('window_pct')) }}
from samples
inner join {{ ref('dim_trade_dates') }} as rules using (month_start)
where rules.trade_date = month_start
