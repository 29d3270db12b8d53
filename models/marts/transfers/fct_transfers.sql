-- The three markets' transfers on one 5-minute axis. A negative change is a buyback. An unrealised
-- import is the part of a HASP import that the hour's average RTD import did not reach.
{{ config(materialized='table_by_month') }}

with transfers as not materialized (
    select * from {{ batch_of('int_market_intervals') }}
    where has_net_transfer_mw
),

quarter_hours as (
    select
        baa,
        fmm_interval_start,
        max(net_transfer_mw) filter (where market = 'HASP') as hasp_mw,
        max(net_transfer_mw) filter (where market = 'FMM') as fmm_mw,
        {{ flags_of_all('transfer_flags') }} as caveat_flags
    from transfers
    group by all
),

real_time as not materialized (
    select * from transfers
    where market = 'RTD'
),

hours as (
    select
        real_time.baa,
        calendar.hour_start,
        avg(real_time.net_transfer_mw) as rtd_hour_avg_mw
    from real_time
    inner join {{ batch_of('dim_intervals') }} as calendar using (interval_start)
    group by all
    having count(real_time.net_transfer_mw) = 12
)

select
    quarter_hours.baa,
    calendar.interval_start,
    calendar.trade_date,
    calendar.hour_ending,
    calendar.rtd_interval_number as interval_number,
    quarter_hours.hasp_mw,
    quarter_hours.fmm_mw,
    real_time.net_transfer_mw as rtd_mw,
    fmm_mw - hasp_mw as hasp_to_fmm_mw,
    rtd_mw - fmm_mw as fmm_to_rtd_mw,
    rtd_mw - hasp_mw as hasp_to_rtd_mw,
    hours.rtd_hour_avg_mw,
    {{ unrealised_import('hasp_mw', 'rtd_hour_avg_mw') }} as unrealised_import_mw,
    {{ caveat_columns('quarter_hours.caveat_flags') }}
from quarter_hours
inner join {{ batch_of('dim_intervals') }} as calendar
    on quarter_hours.fmm_interval_start = calendar.fmm_interval_start
left join real_time
    on quarter_hours.baa = real_time.baa and calendar.interval_start = real_time.interval_start
left join hours
    on quarter_hours.baa = hours.baa and calendar.hour_start = hours.hour_start
