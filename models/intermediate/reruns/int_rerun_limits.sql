-- The bounds on each area's transfers in a rerun. FMM's follow the failures of the final test.
-- HASP runs before that test, so its limits follow the failures of T-75, by the same rule. Var
-- `rerun_caps_hasp` adds the final test's limits to HASP if true, and lifts them all if false.
{%- set caps_hasp = setting('rerun_caps_hasp', 'boolean') %}
with binding as (
    select distinct
        runs.market,
        runs.interval_start,
        tests.run
    from {{ ref('int_rerun_intervals') }} as runs
    cross join (values ('T-75'), ('T-40')) as tests (run)
    where
        case
            when runs.market = 'FMM' then tests.run = 'T-40'
            else coalesce({{ caps_hasp }}, tests.run = 'T-75')
        end
),

outcomes as (
    select
        binding.market,
        results.*
    from {{ ref('int_interval_outcomes') }} as results
    inner join binding using (interval_start, run)
),

early as (
    select
        outcomes.baa,
        outcomes.interval_start,
        outcomes.run,
        outcomes.direction,
        coalesce(first_base.base_transfer_mw, final_base.base_transfer_mw) as base_mw,
        if(
            outcomes.direction = 'up',
            {{ greater('base_mw', 'earlier.net_transfer_mw') }},
            {{ lesser('base_mw', 'earlier.net_transfer_mw') }}
        ) as limit_mw,
        outcomes.direction = 'down' or opt_ins.baa is null as is_imposed,
        {{ flags_where({
            'final base transfer used': 'first_base.base_transfer_mw is null and is_imposed'
        }) }} as caveat_flags
    from outcomes
    inner join {{ ref('dim_trade_dates') }} as rules using (trade_date)
    left join {{ ref('int_opt_in_days') }} as opt_ins using (baa, trade_date)
    {%- for name, run in [('first_base', 'T-75'), ('final_base', 'T-40')] %}
        left join {{ ref('stg_base_schedules') }} as {{ name }}
            on
                outcomes.baa = {{ name }}.baa
                and outcomes.interval_start = {{ name }}.interval_start
                and {{ name }}.run = '{{ run }}'
    {%- endfor %}
    left join {{ ref('stg_market_results') }} as earlier
        on
            outcomes.baa = earlier.baa
            and {{ limit_reference_start('outcomes') }} = earlier.interval_start
            and earlier.market = 'FMM'
    where outcomes.run = 'T-75' and outcomes.is_failed
),

limits as (
    select * exclude (base_mw) from early
    union all
    select
        baa,
        interval_start,
        'T-40' as run,
        direction,
        limit_mw,
        is_imposed,
        caveat_flags
    from {{ ref('fct_transfer_limits') }}
),

bounded as (
    select
        outcomes.*,
        outcomes.is_failed and coalesce(limits.is_imposed, true) as is_limited,
        limits.limit_mw,
        {{ flags_where({}, ['outcomes.caveat_flags', 'limits.caveat_flags']) }} as flags
    from outcomes
    left join limits using (baa, interval_start, run, direction)
)

select
    market,
    baa,
    interval_start,
    max(limit_mw) filter (where is_limited and direction = 'down') as min_transfer_mw,
    min(limit_mw) filter (where is_limited and direction = 'up') as max_transfer_mw,
    bool_or(is_limited and limit_mw is null) is true as lacks_limit,
    count(is_failed) = if(market = 'HASP' and {{ caps_hasp }}, 4, 2) as has_verdicts,
    {{ flags_of_all('flags') }} as caveat_flags
from bounded
group by market, baa, interval_start
