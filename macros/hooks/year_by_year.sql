{# Percentiles hold all their values in memory and cannot spill, so a decade at once would not fit.
   A model that uses `join_profiles` and keeps the rows `in_build_year` is built for the first year,
   and these hooks then add each later one. Run without them, its SQL covers all years. #}

{% macro in_build_year() -%}
year(profiles.own_date) = coalesce(getvariable('build_year'), year(profiles.own_date))
{%- endmacro %}

{% macro start_with_first_year() -%}
set variable build_year = (select min(year(own_date)) from {{ ref('int_profile_hours') }})
{%- endmacro %}

{% macro add_later_years() -%}
{%- if execute -%}
    {%- set years = run_query(
        'select distinct year(own_date) from ' ~ ref('int_profile_hours') ~ ' order by 1 offset 1'
    ) -%}
    {%- for (year,) in years %}
        set variable build_year = {{ year | int }};
        insert into {{ this }} by name ({{ model.compiled_code }}
        );
    {%- endfor %}
{%- endif %}
reset variable build_year
{%- endmacro %}
