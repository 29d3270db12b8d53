-- The final results whose verdict would change if pump load or conformance counted as load.
{{ config(materialized='table_by_month') }}

with changed as (
    select * from {{ ref('int_demand_what_ifs') }}
    where failed_capacity != would_fail_capacity or failed_flexibility != would_fail_flexibility
)

{% for name in ['capacity', 'flexibility'] %}
    select
        baa,
        interval_start,
        trade_date,
        hour_ending,
        interval_number,
        scenario,
        '{{ name }}' as test,
        direction,
        {{ name }}_margin_low_mw as margin_low_mw,
        {{ name }}_margin_high_mw as margin_high_mw,
        {{ exact('margin_low_mw', 'margin_high_mw') }} as margin_mw,
        {{ name }}_added_mw as added_mw,
        margin_mw - added_mw as what_if_margin_mw,
        would_fail_{{ name }} as would_fail,
        failed_either != would_fail_either as changes_outcome,
        {{ name }}_basis as basis,
        {{ caveat_columns(name ~ '_flags') }}
    from changed
    where failed_{{ name }} != would_fail_{{ name }}
    {% if not loop.last %}union all{% endif %}
{% endfor %}
