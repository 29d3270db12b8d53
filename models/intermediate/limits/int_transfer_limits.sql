-- After an upward failure, net imports are capped at the greater of the base transfer and the last
-- FMM transfer. After a downward one the lesser is their floor. A tie goes to the base transfer.
-- An opted-in area's transfer was not limited, so after a failure it counts only up to that
-- failure's limit. Its undetermined intervals are here too, as they may have been failures.
{{ config(materialized='table') }}
{%- set shared = [
    'baa', 'interval_start', 'trade_date', 'hour_ending', 'interval_number', 'direction',
    'shortfall_low_mw', 'shortfall_high_mw', 'caveat_flags'
] | join(', ') %}

with recursive possible as (
    select
        {{ shared }},
        basis,
        true as is_failed
    from {{ ref('fct_rse_failures') }}
    union all
    select
        {{ shared }},
        'computed' as basis,
        is_failed
    from {{ ref('int_opt_in_outcomes') }}
    where is_undetermined
),

failures as (
    select
        possible.*,
        {{ direction_sign('possible.direction') }} as sign,
        {{ limit_reference_start('possible') }} as last_interval_start,
        rules.opt_in_limit = 'chained' as is_chained,
        opt_ins.baa is not null and possible.direction = 'up' as is_lifted
    from possible
    inner join {{ ref('dim_trade_dates') }} as rules using (trade_date)
    left join {{ ref('int_opt_in_days') }} as opt_ins using (baa, trade_date)
    where
        exists (select 1 from {{ ref('stg_base_schedules') }})
        and exists (select 1 from {{ ref('stg_market_results') }})
),

fmm as not materialized (
    select * from {{ ref('stg_market_results') }}
    where market = 'FMM'
),

first_capacities as (
    select
        baa,
        min(interval_start) filter (where import_capacity_mw is not null) as up_from,
        min(interval_start) filter (where export_capacity_mw is not null) as down_from
    from fmm
    group by baa
),

terms as materialized (
    select
        failures.*,
        schedules.base_transfer_mw,
        earlier.net_transfer_mw as last_transfer_mw,
        if(failures.sign = 1, own.import_capacity_mw, own.export_capacity_mw) as capacity_mw,
        {{ exceeds('failures.sign * (last_transfer_mw - schedules.base_transfer_mw)', 0) }}
            as is_last_wider,
        case is_last_wider
            when true then last_transfer_mw
            when false then schedules.base_transfer_mw
        end as recorded_limit_mw,
        failures.is_chained and failures.is_lifted and is_last_wider and last_day.baa is not null
            as was_unlimited,
        last_outcome.is_failed or last_outcome.is_undetermined as may_have_failed,
        coalesce(was_unlimited and may_have_failed, false) as follows,
        was_unlimited and last_outcome.is_failed is null and not follows as is_prior_unknown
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
    left join {{ ref('int_opt_in_days') }} as last_day
        on earlier.baa = last_day.baa and earlier.trade_date = last_day.trade_date
    left join {{ ref('int_opt_in_outcomes') }} as last_outcome
        on
            failures.baa = last_outcome.baa
            and failures.last_interval_start = last_outcome.interval_start
),

chain as (
    select
        baa,
        interval_start,
        direction,
        is_failed,
        recorded_limit_mw as limit_low_mw,
        recorded_limit_mw as limit_high_mw,
        {{ flags_where({'interval before not evaluated': 'is_prior_unknown'}, ['caveat_flags']) }}
            as caveat_flags
    from terms
    where not follows
    union all
    -- An unknown limit before leaves anything from the base transfer to the transfer itself.
    select
        terms.baa,
        terms.interval_start,
        terms.direction,
        terms.is_failed,
        greatest(
            terms.base_transfer_mw, {{ lesser('terms.last_transfer_mw', 'chain.limit_low_mw') }}
        ) as limit_low_mw,
        greatest(
            terms.base_transfer_mw,
            least(terms.last_transfer_mw, if(chain.is_failed, chain.limit_high_mw, null))
        ) as limit_high_mw,
        {{ flags_where({}, ['terms.caveat_flags', 'chain.caveat_flags']) }} as caveat_flags
    from chain
    inner join terms
        on
            chain.baa = terms.baa
            and chain.interval_start = terms.last_interval_start
            and chain.direction = terms.direction
    where terms.follows
)

select
    baa,
    interval_start,
    terms.trade_date,
    terms.hour_ending,
    terms.interval_number,
    direction,
    terms.is_failed,
    terms.basis,
    terms.shortfall_low_mw,
    terms.shortfall_high_mw,
    terms.base_transfer_mw,
    terms.last_interval_start,
    terms.last_transfer_mw,
    chain.limit_low_mw,
    chain.limit_high_mw,
    {{ exact('chain.limit_low_mw', 'chain.limit_high_mw') }} as limit_mw,
    case {{ exceeds('terms.sign * (limit_mw - terms.base_transfer_mw)', 0) }}
        when true then 'last_interval'
        when false then 'base_transfer'
    end as limit_source,
    terms.capacity_mw,
    {{ bounded(
        'not ' ~ exceeds('terms.capacity_mw', 'terms.sign * chain.limit_low_mw'),
        'not ' ~ exceeds('terms.capacity_mw', 'terms.sign * chain.limit_high_mw')
    ) }} as is_beyond_capacity,
    terms.is_lifted,
    {{ flags_where({
        'transfer capacity not known': "terms.capacity_mw is null and not terms.is_lifted
            and interval_start > if(direction = 'up', firsts.up_from, firsts.down_from)"
    }, ['chain.caveat_flags']) }} as caveat_flags
from terms
left join first_capacities as firsts using (baa)
inner join chain using (baa, interval_start, direction)
