-- One row per file, archive member or worksheet, for each way in which it was read.
select
    source_file,
    status,
    table_name,
    read_as,
    ignored_columns,
    row_count,
    first_trade_date,
    last_trade_date,
    areas,
    sha256
from {{ source('raw', 'input_files') }}
