-- The first and last trade dates of the inputs. The calendar starts here, so the gate does too.
-- depends_on: {{ ref('gate_inputs') }}
select
    timezone('America/Los_Angeles', min(first_start))::date as first_trade_date,
    timezone('America/Los_Angeles', max(last_start))::date as last_trade_date
from {{ source('raw', 'input_span') }}
