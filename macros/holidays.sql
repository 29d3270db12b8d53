{# Joins a date to the NERC holiday kept on it, if any. One on a Sunday is kept on the Monday. #}
{% macro join_holidays(date) -%}
left join {{ ref('holidays') }} as holidays
    on
        month({{ date }}) = holidays.month
        and case
            when holidays.iso_weekday is not null
                then
                    isodow({{ date }}) = holidays.iso_weekday
                    and day({{ date }}) between holidays.first_day and holidays.last_day
            when isodow({{ date }}) = 1 then day({{ date }}) - holidays.first_day in (0, 1)
            else isodow({{ date }}) < 7 and day({{ date }}) = holidays.first_day
        end
{%- endmacro %}
