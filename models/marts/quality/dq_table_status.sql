-- A view, so that it is read at publishing, when every table it counts has been built.
-- Until the end hook has counted, the sizes are the catalogue's estimates.
with sizes as (
    select
        table_name,
        estimated_size
    from duckdb_tables()
    where database_name = current_database() and schema_name = '{{ this.schema }}'
)

select
    needs.table_name,
    coalesce(needs.row_count, sizes.estimated_size) as row_count,
    needs.missing_inputs,
    case
        when coalesce(needs.row_count, sizes.estimated_size) > 0 then null
        when needs.missing_inputs is not null then 'Needs ' || needs.missing_inputs || '.'
        else 'Its inputs are present, but give no rows.'
    end as reason
from {{ ref('stg_table_needs') }} as needs
left join sizes using (table_name)
