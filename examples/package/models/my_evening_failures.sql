-- Upward failures in hours ending 17 to 21. A month with none has no row.
select
    failures.baa,
    days.month_start,
    count(*) as failed_intervals,
    max(failures.shortfall_low_mw) as max_shortfall_low_mw,
    max(failures.shortfall_high_mw) as max_shortfall_high_mw,
    {{ weim_rse.caveat_words(weim_rse.flags_of_all('failures.caveat_flags')) }} as caveat
from {{ ref('weim_rse', 'fct_rse_failures') }} as failures
inner join {{ ref('weim_rse', 'dim_trade_dates') }} as days using (trade_date)
where failures.direction = 'up' and failures.hour_ending between 17 and 21
group by failures.baa, days.month_start
