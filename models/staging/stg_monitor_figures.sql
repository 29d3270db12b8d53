-- One row per figure that the user adds from the monitor's reports. A number has lost its
-- trailing zeros, so they are put back where the reports always print one decimal.
with cells as (
    {%- for subject in ['failures', 'uncertainty', 'assistance_energy', 'load_conformance'] %}
        {{ 'union all by name' if not loop.first }}
        {{ monitor_cells(source('raw', 'monitor_' ~ subject), subject) }}
    {%- endfor %}
)

select
    subject,
    baa,
    coalesce(period_start, start_date) as start_date,
    coalesce(last_day(period_start), end_date) as end_date,
    test,
    direction,
    method,
    market,
    measure,
    if(
        measure = 'failed_pct' or ends_with(measure, '_load_pct'),
        round(printed, 6)::varchar,
        regexp_replace(round(printed, 6)::varchar, '\.0$', '')
    ) as printed,
    coalesce(source, source_file) as report
from cells
where not is_superseded
