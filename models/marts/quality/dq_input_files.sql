-- What each input file was read as.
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
from {{ ref('stg_input_files') }}
