-- The transfer limits that the market posted, each beside what we know of the tests behind it.
-- That a posted limit is the trace of a failed test is inferred.
with verdicts as (
    select
        baa,
        interval_start as fmm_interval_start,
        direction,
        case
            when bool_or(is_failed and not is_invalid) then 'failed'
            when bool_or(is_failed) then 'invalid_failure'
            when count(is_failed) = 2 then 'passed'
        end as verdict,
        {{ flags_of_all() }} as caveat_flags
    from {{ ref('fct_test_results') }} as results
    semi join {{ ref('stg_transfer_limits') }} as posted
        on
            results.baa = posted.baa
            and results.interval_start = posted.fmm_interval_start
            and results.direction = posted.direction
    where run = 'T-40'
    group by all
),

computed as (
    select
        baa,
        interval_start as fmm_interval_start,
        direction,
        limit_mw,
        caveat_flags
    from {{ ref('fct_transfer_limits') }}
)

select
    baa,
    posted.interval_start,
    posted.trade_date,
    posted.hour_ending,
    posted.interval_number,
    fmm_interval_start,
    posted.market,
    direction,
    posted.limit_mw,
    verdicts.verdict,
    computed.limit_mw as computed_limit_mw,
    posted.limit_mw - computed.limit_mw as limit_difference_mw,
    {{ caveat_columns(flags_where({}, ['verdicts.caveat_flags', 'computed.caveat_flags'])) }}
from {{ ref('stg_transfer_limits') }} as posted
left join verdicts using (baa, fmm_interval_start, direction)
left join computed using (baa, fmm_interval_start, direction)
