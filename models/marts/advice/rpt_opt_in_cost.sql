-- What assistance energy would have cost on the days not opted in. Nobody knows what would have
-- flowed without the limit. So the surcharge is from that on the transfers as they were, in the
-- certain failures, to that on the whole highest shortfall, in every test that may have failed.
{%- set group = 'baa, period_type, period_start' %}
with outcomes as (
    select
        baa,
        trade_date,
        interval_start,
        count(*) as tests,
        count(is_failed) as verdicts,
        count(is_failed) filter (where caveat_flags != 0) as marked,
        {{ flags_of_all() }} as flags
    from {{ ref('fct_test_results') }}
    where run = 'T-40' and direction = 'up' and (is_failed is not null or {{ is_undetermined() }})
    group by all
),

days as (
    select
        baa,
        trade_date,
        count(*) filter (where tests = 2) as evaluated,
        sum(verdicts) as verdicts,
        sum(marked) as marked,
        {{ flags_of_all('flags') }} as flags
    from outcomes
    group by all
),

calendar_days as (
    select
        tested.baa,
        rules.trade_date,
        rules.default_bid_cap_usd_per_mwh as default_cap
    from (select distinct baa from days) as tested
    cross join {{ ref('dim_trade_dates') }} as rules
    where rules.has_assistance_energy
),

member_days as (
    select calendar_days.*
    from calendar_days
    {{ join_areas_in_market('calendar_days') }}
),

open_days as (
    select * from member_days
    left join days using (baa, trade_date)
    anti join {{ ref('int_opt_in_days') }} using (baa, trade_date)
),

-- The surcharge is on the larger shortfall of the two tests.
failures as (
    select
        baa,
        trade_date,
        interval_start as fmm_interval_start,
        open_days.default_cap,
        bool_or(is_certain) as has_failed,
        bool_or(is_likely_failed) as has_likely_failed,
        {{ aggregate_of_all('max', 'shortfall_high_mw') }} as high_mw,
        {{ aggregate_of_all('max', 'if(is_likely_failed, likely_shortfall_mw, 0)') }} as likely_mw
    from {{ ref('fct_possible_failures') }}
    inner join open_days using (baa, trade_date)
    where direction = 'up'
    group by baa, trade_date, interval_start, open_days.default_cap
),

priced as (
    select
        failures.*,
        calendar.interval_start,
        coalesce(rtd.bid_cap_usd_per_mwh, fmm.bid_cap_usd_per_mwh) as supplied_cap,
        coalesce(supplied_cap, failures.default_cap) / 12 as usd_per_mw,
        coalesce(transfers.assistance_low_mw, 0) as low_mw,
        transfers.limit_status = 'at_limit' as is_at_limit
    from failures
    inner join {{ ref('dim_intervals') }} as calendar using (fmm_interval_start)
    left join {{ ref('stg_market_results') }} as rtd
        on
            failures.baa = rtd.baa
            and calendar.interval_start = rtd.interval_start
            and rtd.market = 'RTD'
    left join {{ ref('stg_market_results') }} as fmm
        on
            failures.baa = fmm.baa
            and failures.fmm_interval_start = fmm.interval_start
            and fmm.market = 'FMM'
    left join {{ ref('fct_failure_transfers') }} as transfers
        on
            failures.baa = transfers.baa
            and calendar.interval_start = transfers.interval_start
            and transfers.market = 'RTD'
            and transfers.direction = 'up'
),

costs as (
    select
        {{ group }},
        count(*) filter (where has_failed) // 3 as failed,
        count(*) filter (where has_likely_failed) // 3 as likely,
        count(*) filter (where not has_failed) // 3 as undetermined,
        count(*) filter (where high_mw is null) // 3 as unsized,
        count(*) - count(likely_mw) as unestimated,
        count(*) filter (where is_at_limit) as at_limit,
        {%- for end in ['low', 'high', 'likely'] %}
            sum({{ end }}_mw * usd_per_mw order by interval_start) as {{ end }}_usd,
        {%- endfor %}
        bool_or(supplied_cap is null) as is_cap_assumed
    from priced
    {{ join_periods() }}
    group by {{ group }}
),

totals as (
    select
        {{ group }},
        count(*) as days,
        sum({{ intervals_between('trade_date', 'trade_date') }})::bigint as expected,
        expected - sum(evaluated)::bigint as unevaluated,
        {{ percent('sum(marked)', 'sum(verdicts)') }} as caveat_pct,
        {{ flags_of_all('flags') }} as flags
    from open_days
    {{ join_periods() }}
    group by {{ group }}
    having count(evaluated) > 0
)

select
    {{ group }},
    totals.days,
    coalesce(costs.failed, 0) as failed_intervals,
    coalesce(costs.likely, 0) as likely_failed_intervals,
    coalesce(costs.undetermined, 0) as undetermined_intervals,
    coalesce(costs.unsized, 0) as unsized_intervals,
    totals.unevaluated as unevaluated_intervals,
    coalesce(costs.at_limit, 0) as at_limit_rtd_intervals,
    coalesce(costs.low_usd, 0) as cost_low_usd,
    if(costs.unsized > 0, null, coalesce(costs.high_usd, 0)) as cost_high_usd,
    if(costs.unestimated > 0, null, coalesce(costs.likely_usd, 0)) as likely_cost_high_usd,
    totals.unevaluated + coalesce(costs.undetermined, 0) = 0 as is_complete,
    totals.caveat_pct,
    {{ caveat_columns(flags_where(
        {
            'intervals not evaluated': 'totals.unevaluated > 0',
            'bid cap assumed': 'costs.is_cap_assumed',
        },
        ['totals.flags']
    )) }}
from totals
left join costs using ({{ group }})
