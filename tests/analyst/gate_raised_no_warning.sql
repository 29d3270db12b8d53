-- Counts the gate's warnings in dbt's last line, which would otherwise say WARN=0 beside them.
{{ config(severity='warn') }}

select distinct check_name
from {{ ref('dq_results') }}
where not is_passed
