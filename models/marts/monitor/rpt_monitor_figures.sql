-- Every figure that the market monitor printed, one to a row. A row that the user adds replaces
-- the built-in row of the same subject, area and period.
{%- set row_key = 'subject, baa, start_date, end_date, test, direction, method, market' %}
{%- set places = 'month_' ~ range(1, 16) | join(', month_') %}
with months as (
    select
        * exclude (measure),
        if(measure = 'uncertainty_only_intervals', 'uncertainty_only_failures', 'failures')
            as subject,
        replace(measure, 'uncertainty_only', 'failed') as measure,
        (first_month + to_months(split_part(place, '_', 2)::integer - 1))::date as start_date,
        last_day(start_date) as end_date
    from {{ ref('monitor_months') }} unpivot (printed for place in ({{ places }}))
),

quarters as (
    select
        *,
        'failures' as subject,
        'failed_pct' as measure,
        (period_start - to_years(if(place = 'failed_pct', 0, 1)))::date as start_date,
        {{ period_end("'quarter'", 'start_date') }} as end_date
    from {{ ref('monitor_quarters') }}
    unpivot (printed for place in (year_before_failed_pct, failed_pct))
),

built_in as (
    select * from months
    union all by name
    select * from quarters
    {%- for subject in ['uncertainty', 'assistance_energy', 'load_conformance'] %}
        {{ 'union all by name' }}
        {{ monitor_cells(ref('monitor_' ~ subject), subject) }}
    {%- endfor %}
),

both_kinds as (
    select
        * replace ({{ monitor_report('report') }} as report),
        true as is_built_in
    from built_in
    union all by name
    select
        *,
        false as is_built_in
    from {{ ref('stg_monitor_figures') }}
),

in_force as (
    select *
    from both_kinds
    -- Where two tables of a report print the same figure, the first is cited.
    qualify
        is_built_in = bool_and(is_built_in) over (partition by {{ row_key }})
        and row_number() over (
            partition by {{ row_key }}, measure, is_built_in order by figure
        ) = 1
)

select
    subject,
    baa,
    case
        when start_date = date_trunc('month', end_date) and end_date = last_day(start_date)
            then 'month'
        when
            start_date = date_trunc('quarter', end_date)
            and end_date = {{ period_end("'quarter'", 'start_date') }}
            then 'quarter'
        else 'other'
    end as period_type,
    start_date as period_start,
    end_date as period_end,
    test,
    direction,
    method,
    market,
    measure,
    printed,
    case
        when printed = 'N/A' then null
        when printed = '-' then if(measure = 'avg_shortfall_mw', null, 0)
        when measure = 'avg_down_mw' then abs(printed::double)
        else printed::double
    end as value,
    if(printed in ('-', 'N/A'), 0, 0.5 / 10 ^ length(split_part(printed, '.', 2))) as tolerance,
    report,
    figure,
    'The scan labels this row ' || scanned_as || '; its area is inferred.' as note
from in_force
