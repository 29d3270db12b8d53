-- After an upward failure, net imports are capped at the greater of the base transfer and the last
-- FMM transfer. After a downward one the lesser is their floor. A tie goes to the base transfer.
with failures as (
    select
        failures.*,
        {{ direction_sign('failures.direction') }} as sign,
        failures.interval_start - to_minutes(case rules.limit_reference
            when 'preceding_interval' then 15
            when 'before_hour' then 15 * failures.interval_number
        end) as last_interval_start
    from {{ ref('fct_rse_failures') }} as failures
    inner join {{ ref('dim_trade_dates') }} as rules using (trade_date)
    where
        exists (select 1 from {{ ref('stg_base_schedules') }})
        and exists (select 1 from {{ ref('stg_market_results') }})
),

fmm as not materialized (
    select * from {{ ref('stg_market_results') }}
    where market = 'FMM'
),

terms as (
    select
        failures.*,
        schedules.base_transfer_mw,
        earlier.net_transfer_mw as last_transfer_mw,
        if(failures.sign = 1, own.import_capacity_mw, own.export_capacity_mw) as capacity_mw,
        opt_ins.baa is not null as is_opted_in,
        {{ exceeds('failures.sign * (earlier.net_transfer_mw - schedules.base_transfer_mw)', 0) }}
            as is_last_wider
    from failures
    left join {{ ref('stg_base_schedules') }} as schedules
        on
            failures.baa = schedules.baa
            and failures.interval_start = schedules.interval_start
            and schedules.run = 'T-40'
    left join fmm as earlier
        on failures.baa = earlier.baa and failures.last_interval_start = earlier.interval_start
    left join fmm as own
        on failures.baa = own.baa and failures.interval_start = own.interval_start
    left join {{ ref('int_opt_in_days') }} as opt_ins
        on failures.baa = opt_ins.baa and failures.trade_date = opt_ins.trade_date
),

limits as (
    select
        *,
        case is_last_wider
            when true then last_transfer_mw
            when false then base_transfer_mw
        end as limit_mw
    from terms
)

select
    baa,
    interval_start,
    trade_date,
    hour_ending,
    interval_number,
    direction,
    shortfall_mw,
    base_transfer_mw,
    last_interval_start,
    last_transfer_mw,
    limit_mw,
    case is_last_wider
        when true then 'last_interval'
        when false then 'base_transfer'
    end as limit_source,
    abs(limit_mw - base_transfer_mw) as dynamic_limit_mw,
    capacity_mw,
    {{ exceeds('capacity_mw', 'sign * limit_mw') }} = false as is_beyond_capacity,
    is_opted_in and direction = 'up' as is_lifted,
    not is_lifted and is_beyond_capacity is not true as is_imposed,
    case
        when limit_mw is null
            then {{ missing_terms({
                'base transfer': 'base_transfer_mw', 'last FMM transfer': 'last_transfer_mw'
            }) }}
    end as null_reason
from limits
