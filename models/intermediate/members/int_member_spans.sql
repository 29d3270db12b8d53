-- The intervals in which each area is a member.
select
    members.baa,
    min(calendar.interval_start) as span_start,
    max(calendar.interval_start) + interval 5 minute as span_end
from {{ ref('int_members') }} as members
inner join {{ ref('dim_intervals') }} as calendar using (trade_date)
group by members.baa
