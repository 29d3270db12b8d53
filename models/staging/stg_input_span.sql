-- The first and last trade dates of the inputs. The calendar starts here, so the gate does too.
-- depends_on: {{ ref('gate_inputs') }}
with spans as (
    select
        timezone('America/Los_Angeles', first_start)::date as start_date,
        timezone('America/Los_Angeles', last_start)::date as end_date
    from {{ source('raw', 'input_span') }}
    union all
    -- A month with no failure has no row in a list.
    select
        start_date,
        end_date
    from {{ ref('stg_reported_result_periods') }}
),

ahead as (
    select
        timezone('America/Los_Angeles', first_start)::date as start_date,
        timezone('America/Los_Angeles', last_start)::date as end_date
    from {{ source('raw', 'input_series') }}
    where table_name = 'day_ahead_forecasts'
)

select
    min(start_date) as first_trade_date,
    max(end_date) as last_trade_date,
    (select min(ahead.start_date) from ahead) as first_ahead_date,
    (select max(ahead.end_date) from ahead) as last_ahead_date
from spans
