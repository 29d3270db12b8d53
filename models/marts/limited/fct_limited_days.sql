-- The market posts a row only while a limit holds, so a day with no row had no limit only if both
-- of its markets were downloaded whole. A 15-minute interval is limited if either market has a row.
-- A long run of "no data" for the whole market is no evidence of a quiet day.
with posted as (
    select
        baa,
        trade_date,
        direction,
        count(distinct fmm_interval_start) as limited_intervals,
        count(*) filter (where market = 'FMM') as fmm_intervals,
        count(*) filter (where market = 'RTD') as rtd_intervals
    from {{ ref('stg_transfer_limits') }}
    group by all
),

downloaded as (
    select
        baa,
        trade_date,
        bool_or(market = 'FMM' and not is_silent) as has_fmm,
        bool_or(market = 'RTD' and not is_silent) as has_rtd,
        bool_or(is_silent) as was_silent
    from {{ ref('stg_transfer_limit_days') }}
    group by all
),

areas as (
    select baa from posted
    union distinct
    select baa from downloaded
),

days as (
    select
        areas.baa,
        calendar.trade_date,
        directions.direction
    from areas
    cross join {{ ref('stg_input_span') }} as span
    inner join {{ ref('dim_trade_dates') }} as calendar
        on calendar.trade_date between span.first_trade_date and span.last_trade_date
    cross join (values ('up'), ('down')) as directions (direction)
),

known as (
    select
        baa,
        trade_date,
        direction,
        posted.limited_intervals,
        posted.fmm_intervals,
        posted.rtd_intervals,
        downloaded.was_silent,
        coalesce(downloaded.has_fmm, false) as is_fmm_downloaded,
        coalesce(downloaded.has_rtd, false) as is_rtd_downloaded,
        is_fmm_downloaded and is_rtd_downloaded as is_complete
    from days
    left join posted using (baa, trade_date, direction)
    left join downloaded using (baa, trade_date)
    left join {{ ref('dim_balancing_areas') }} as listed using (baa)
    where {{ is_in_market('trade_date', 'listed') }} or posted.limited_intervals > 0
)

select
    baa,
    trade_date,
    direction,
    case
        when limited_intervals > 0 then 'limited'
        when is_complete then 'no_limit'
        when was_silent then 'not_known'
        when is_fmm_downloaded or is_rtd_downloaded then 'partly_downloaded'
        else 'not_downloaded'
    end as status,
    coalesce(limited_intervals, if(is_complete, 0, null)) as limited_intervals,
    coalesce(nullif(fmm_intervals, 0), if(is_fmm_downloaded, 0, null)) as fmm_intervals,
    coalesce(nullif(rtd_intervals, 0), if(is_rtd_downloaded, 0, null)) as rtd_intervals,
    {{ intervals_between('trade_date', 'trade_date') }} as expected_intervals,
    is_complete
from known
