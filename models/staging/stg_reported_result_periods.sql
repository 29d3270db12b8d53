-- One row per period in which the reported failures are all listed. A list cannot speak for days
-- before the market began, or for days to come: a period ends by yesterday or with the inputs.
with bounds as (
    select
        (select min(effective_from) from {{ ref('market_rules') }}) as first_date,
        timezone('America/Los_Angeles', greatest(max(last_start), now() - interval 1 day))::date
            as last_date
    from {{ source('raw', 'input_span') }}
)

select
    periods.baa,
    periods.test,
    periods.direction,
    greatest(periods.start_date, bounds.first_date) as start_date,
    least(periods.end_date, bounds.last_date) as end_date
from {{ source('raw', 'reported_result_periods') }} as periods
cross join bounds
where not periods.is_superseded and periods.start_date <= bounds.last_date
