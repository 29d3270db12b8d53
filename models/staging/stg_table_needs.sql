-- One row per published table, with the inputs that it lacks. The end hook counts the rows.
select
    table_name,
    missing_inputs,
    row_count
from {{ source('raw', 'table_needs') }}
