-- Every check of the gate, with what it saw.
with results as (
    select
        *,
        'inputs' as stage
    from {{ ref('gate_inputs') }}
    union all
    select
        *,
        'marts' as stage
    from {{ ref('gate_marts') }}
)

select
    stage,
    table_name,
    check_name,
    severity,
    is_passed,
    failed_rows,
    row_key,
    observed,
    bound,
    meaning,
    checked_by
from results
