-- One row per area, hour and bid.
select
    * replace (coalesce(is_wheel, false) as is_wheel, coalesce(is_dynamic, false) as is_dynamic)
from ({{ on_calendar('intertie_bids') }}) as bids
