-- The share of its uncertainty that an area's diversity benefit usually is, for the hours in which
-- the benefit is not known. It is the median in that clock hour and direction, over the latest
-- earlier days that have a benefit. Each day counts with its latest run that has one.
{{ config(materialized='table_by_month') }}
{%- set hour = 'baa, direction, clock_hour' %}
{%- set clock_hour = 'if(hour_ending = 25, 2, hour_ending)' %}

with wanted as (
    select distinct
        baa,
        trade_date,
        hour_ending,
        direction,
        {{ clock_hour }} as clock_hour
    from {{ batch_of('fct_uncertainty') }}
    where
        uncertainty_mw is not null and diversity_benefit_mw is null
        and run != 'FMM' and baa != 'WEIM'
),

runs as (
    select
        baa,
        direction,
        trade_date,
        run,
        {{ clock_hour }} as clock_hour,
        list({{ percent('diversity_benefit_mw', 'uncertainty_mw') }}) as shares_pct
    from {{ ref('fct_uncertainty') }}
    where
        diversity_benefit_mw is not null and uncertainty_mw > 0 and run != 'FMM'
        and trade_date < (select max(wanted.trade_date) from wanted)
        and baa in (select wanted.baa from wanted)
    group by all
),

known as (
    select
        {{ hour }},
        trade_date,
        -- T-40 sorts first.
        arg_min(shares_pct, run) as shares_pct,
        row_number() over (partition by {{ hour }} order by trade_date) as day_number
    from runs
    group by {{ hour }}, trade_date
),

placed as (
    select
        wanted.*,
        known.day_number as last_day,
        rules.typical_benefit_days,
        rules.typical_benefit_pct,
        known.day_number >= rules.min_typical_benefit_days as has_enough_days
    from wanted
    asof left join known
        on
            wanted.baa = known.baa and wanted.direction = known.direction
            and wanted.clock_hour = known.clock_hour and wanted.trade_date > known.trade_date
    inner join {{ ref('dim_trade_dates') }} as rules on wanted.trade_date = rules.trade_date
),

-- The hours of a long gap share one sample.
samples as (
    select distinct
        {{ hour }},
        last_day,
        typical_benefit_days
    from placed
    where has_enough_days
),

sample_days as (
    select
        *,
        unnest(range(last_day - typical_benefit_days + 1, last_day + 1)) as day_number
    from samples
),

shares as (
    select
        {{ hour }},
        last_day,
        typical_benefit_days,
        unnest(shares_pct) as share_pct
    from sample_days
    inner join known using ({{ hour }}, day_number)
),

medians as (
    select
        {{ hour }},
        last_day,
        typical_benefit_days,
        median(share_pct) as median_pct
    from shares
    group by all
)

select
    baa,
    trade_date,
    hour_ending,
    direction,
    if(has_enough_days, least(median_pct, 100), typical_benefit_pct) as benefit_pct
from placed
left join medians using ({{ hour }}, last_day, typical_benefit_days)
