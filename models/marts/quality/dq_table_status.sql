-- A view, so that it is read at publishing, when every table it counts has been built.
with sizes as (
    select
        table_name,
        estimated_size
    from duckdb_tables()
    where database_name = current_database() and schema_name = 'main'
)

select
    needs.table_name,
    if(needs.table_name = 'dq_table_status', count(*) over (), sizes.estimated_size) as row_count,
    needs.missing_inputs,
    case
        when row_count > 0 then null
        when needs.missing_inputs is not null then 'Needs ' || needs.missing_inputs || '.'
        else 'Its inputs are present, but give no rows.'
    end as reason
from {{ ref('stg_table_needs') }} as needs
left join sizes using (table_name)
