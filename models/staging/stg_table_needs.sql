-- One row per published table, with the inputs that it lacks.
select
    table_name,
    missing_inputs
from {{ source('raw', 'table_needs') }}
