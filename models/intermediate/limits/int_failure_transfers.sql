-- Each limit's FMM interval and three RTD intervals, with the transfer against it. A 5-minute limit
-- that the market posted wins over our 15-minute one. Upward RTD rows also have what assistance
-- energy is settled on, opted in or not: the shortfall, or, if the dynamic transfer is smaller,
-- that less the credit; floored at zero. An unknown credit is 0 or more.
{{ config(materialized='table') }}

with intervals as (
    select
        limits.* exclude (interval_start, interval_number),
        limits.interval_start as fmm_interval_start,
        calendar.interval_start,
        markets.market,
        if(markets.market = 'RTD', calendar.rtd_interval_number, limits.interval_number)
            as interval_number,
        markets.market = 'RTD' and limits.direction = 'up' as is_settled
    from {{ ref('int_transfer_limits') }} as limits
    inner join {{ ref('dim_intervals') }} as calendar
        on limits.interval_start = calendar.fmm_interval_start
    cross join (values ('FMM'), ('RTD')) as markets (market)
    where markets.market = 'RTD' or limits.interval_start = calendar.interval_start
),

posted as (
    select * from {{ ref('stg_transfer_limits') }}
    where market = 'RTD' and coalesce({{ setting('use_reported', 'boolean') }}, true)
),

transfers as (
    select
        intervals.* exclude (limit_mw, limit_low_mw, limit_high_mw),
        posted.limit_mw is not null as is_limit_posted,
        coalesce(posted.limit_mw, intervals.limit_low_mw) as limit_low_mw,
        coalesce(posted.limit_mw, intervals.limit_high_mw) as limit_high_mw,
        results.net_transfer_mw,
        coalesce(
            results.net_transfer_mw - intervals.base_transfer_mw, results.transfer_without_base_mw
        ) as dynamic_transfer_mw,
        coalesce(results.assistance_credit_mw, fmm.assistance_credit_mw) as credit_mw,
        coalesce(results.bid_cap_usd_per_mwh, fmm.bid_cap_usd_per_mwh) as supplied_cap,
        rules.default_bid_cap_usd_per_mwh as default_cap
    from intervals
    inner join {{ ref('dim_trade_dates') }} as rules on intervals.trade_date = rules.trade_date
    left join {{ ref('stg_market_results') }} as results using (baa, interval_start, market)
    left join posted using (baa, interval_start, market, direction)
    left join {{ ref('stg_market_results') }} as fmm
        on
            intervals.baa = fmm.baa
            and intervals.fmm_interval_start = fmm.interval_start
            and fmm.market = 'FMM'
),

-- `least` and `greatest` pass over what is unknown here, and so give the bound that is left.
settled as (
    select
        *,
        {{ exact('limit_low_mw', 'limit_high_mw') }} as limit_mw,
        {{ direction_sign('direction') }} * (limit_mw - net_transfer_mw) as room_mw,
        case
            when not is_settled then null
            when not {{ exceeds('shortfall_high_mw', 'dynamic_transfer_mw') }}
                then shortfall_high_mw
            when {{ exceeds('shortfall_low_mw', 'dynamic_transfer_mw') }}
                then greatest(dynamic_transfer_mw - coalesce(credit_mw, 0), 0)
            when dynamic_transfer_mw is null then shortfall_high_mw
            else greatest(dynamic_transfer_mw, 0)
        end as assistance_high_mw,
        case
            when assistance_high_mw is null then null
            when not {{ exceeds('shortfall_high_mw', 'dynamic_transfer_mw') }} then shortfall_low_mw
            else least(coalesce(shortfall_low_mw, 0), greatest(dynamic_transfer_mw - credit_mw, 0))
        end as assistance_low_mw
    from transfers
)

select
    baa,
    interval_start,
    trade_date,
    hour_ending,
    interval_number,
    fmm_interval_start,
    market,
    direction,
    is_failed,
    basis,
    net_transfer_mw,
    dynamic_transfer_mw,
    limit_mw,
    limit_low_mw,
    limit_high_mw,
    is_limit_posted,
    room_mw,
    is_lifted,
    case
        when is_beyond_capacity then 'no_effect'
        when room_mw is null then 'unknown'
        when {{ exceeds('room_mw', 0) }} then 'within_limit'
        when is_lifted then 'would_be_at_limit'
        when {{ exceeds(0, 'room_mw') }} then 'beyond_limit'
        else 'at_limit'
    end as limit_status,
    {{ exact('shortfall_low_mw', 'shortfall_high_mw') }} as shortfall_mw,
    shortfall_low_mw,
    shortfall_high_mw,
    if(is_settled, credit_mw, null) as assistance_credit_mw,
    {{ exact('assistance_low_mw', 'assistance_high_mw') }} as assistance_mw,
    assistance_low_mw,
    assistance_high_mw,
    if(is_settled, coalesce(supplied_cap, default_cap), null) as bid_cap_usd_per_mwh,
    supplied_cap is null as is_bid_cap_assumed,
    case
        when room_mw is null or (is_settled and assistance_mw is null)
            then {{ missing_terms({
                'transfer': 'net_transfer_mw',
                'base transfer': 'base_transfer_mw',
                'last FMM transfer': 'last_transfer_mw',
                'exact limit': 'if(limit_high_mw is null, 0, limit_mw)',
                'exact shortfall': 'if(is_settled and assistance_mw is null, shortfall_mw, 0)',
                'credit': 'if(is_settled and assistance_mw is null, credit_mw, 0)',
            }) }}
    end as null_reason,
    caveat_flags
from settled
