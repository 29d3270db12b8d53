-- Each unbroken run of opted-in days within a period. Opt-ins that overlap or touch merge.
with days as (
    select
        opt_ins.baa,
        periods.period_type,
        periods.period_start,
        opt_ins.trade_date,
        opt_ins.trade_date - (row_number() over (
            partition by opt_ins.baa, periods.period_type order by opt_ins.trade_date
        ))::integer as stretch
    from {{ ref('int_opt_in_days') }} as opt_ins
    {{ join_periods('opt_ins.trade_date') }}
)

select
    baa,
    period_type,
    period_start,
    min(trade_date) as start_date,
    max(trade_date) as end_date,
    count(*) as opt_in_days
from days
group by baa, period_type, period_start, stretch
