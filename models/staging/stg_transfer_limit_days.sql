-- One row per area, trade date and market whose posted limits were all asked for, or are listed.
-- A download of all areas speaks for those that had joined, and for any that it has rows of.
with periods as (
    select
        areas.baa,
        downloads.market,
        greatest(downloads.start_date, areas.joined_on) as start_date,
        least(downloads.end_date, areas.left_on - 1) as end_date,
        downloads.is_silent
    from {{ source('raw', 'oasis_limit_downloads') }} as downloads
    cross join {{ ref('int_balancing_areas') }} as areas
    where
        list_contains(downloads.areas, areas.baa)
        or (downloads.is_all_areas and areas.joined_on is not null)
    union all
    select
        baa,
        market,
        start_date,
        end_date,
        false as is_silent
    from {{ source('raw', 'transfer_limit_periods') }}
    where not is_superseded
)

select
    periods.baa,
    days.trade_date,
    periods.market,
    bool_and(periods.is_silent) as is_silent
from periods
inner join {{ ref('dim_trade_dates') }} as days
    on days.trade_date between periods.start_date and periods.end_date
group by all
