-- Each failure's FMM interval and three RTD intervals, with the transfer against the limit.
-- Upward RTD rows also have what assistance energy is settled on, opted in or not: the shortfall,
-- or, if the dynamic transfer is smaller, that less the credit; floored at zero.
with intervals as (
    select
        limits.* exclude (interval_start, interval_number),
        limits.interval_start as fmm_interval_start,
        calendar.interval_start,
        markets.market,
        if(markets.market = 'RTD', calendar.rtd_interval_number, limits.interval_number)
            as interval_number,
        markets.market = 'RTD' and limits.direction = 'up' as is_settled
    from {{ ref('fct_transfer_limits') }} as limits
    inner join {{ ref('dim_intervals') }} as calendar
        on limits.interval_start = calendar.fmm_interval_start
    cross join (values ('FMM'), ('RTD')) as markets (market)
    where markets.market = 'RTD' or limits.interval_start = calendar.interval_start
),

transfers as (
    select
        intervals.*,
        results.net_transfer_mw,
        results.net_transfer_mw - intervals.base_transfer_mw as dynamic_transfer_mw,
        {{ direction_sign('intervals.direction') }} * (intervals.limit_mw - results.net_transfer_mw)
            as room_mw,
        case
            when results.has_assistance_credit_mw
                then coalesce(results.assistance_credit_mw, fmm.assistance_credit_mw)
            when results.baa is not null then {{ market_adjustment('fmm', 'assistance_credit_mw') }}
        end as credit_mw,
        coalesce(
            results.bid_cap_usd_per_mwh, fmm.bid_cap_usd_per_mwh, rules.default_bid_cap_usd_per_mwh
        ) as bid_cap
    from intervals
    inner join {{ ref('dim_trade_dates') }} as rules on intervals.trade_date = rules.trade_date
    left join {{ ref('stg_market_results') }} as results
        on
            intervals.baa = results.baa
            and intervals.interval_start = results.interval_start
            and intervals.market = results.market
    left join {{ ref('stg_market_results') }} as fmm
        on
            intervals.baa = fmm.baa
            and intervals.fmm_interval_start = fmm.interval_start
            and fmm.market = 'FMM'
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
    net_transfer_mw,
    dynamic_transfer_mw,
    limit_mw,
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
    shortfall_mw,
    if(is_settled, credit_mw, null) as assistance_credit_mw,
    case
        when not is_settled then null
        when not {{ exceeds('shortfall_mw', 'dynamic_transfer_mw') }} then shortfall_mw
        -- No credit or shortfall can make a charge of a transfer that is no import.
        when dynamic_transfer_mw <= 0 then 0
        when shortfall_mw is not null then {{ greater('dynamic_transfer_mw - credit_mw', 0) }}
    end as assistance_mw,
    if(is_settled, bid_cap, null) as bid_cap_usd_per_mwh,
    case
        when room_mw is null or (is_settled and assistance_mw is null)
            then {{ missing_terms({
                'transfer': 'net_transfer_mw',
                'base transfer': 'base_transfer_mw',
                'last FMM transfer': 'last_transfer_mw',
                'shortfall': 'if(is_settled, shortfall_mw, 0)',
                'credit': 'if(is_settled and net_transfer_mw is not null, credit_mw, 0)',
            }) }}
    end as null_reason
from transfers
