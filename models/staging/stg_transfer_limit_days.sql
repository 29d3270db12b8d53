-- One row per area, trade date and market whose posted limits are all known.
select distinct
    baa,
    unnest(range(start_date, end_date + 1, interval 1 day))::date as trade_date,
    market
from {{ source('raw', 'transfer_limit_periods') }}
where not is_superseded
