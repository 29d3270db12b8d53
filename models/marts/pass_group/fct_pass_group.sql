-- The pass group's uncertainty as the market finds it, from one group's regression at another's
-- forecasts, and with the latter group for both. The same thresholds cap the two.
-- The value that OASIS posts stands beside them.
{{ config(materialized='table_by_month') }}
{%- set is_footprint_capped = var('pass_group_thresholds', 'group') == 'footprint' %}
{%- set caps = 'footprint' if is_footprint_capped else 'consistent' %}
{%- set limits = ['histogram_threshold_mw', 'seasonal_threshold_mw', 'floor_mw'] %}
with members as (
    select
        interval_start,
        direction,
        unnest(string_split(forecast_group, ',')) as baa
    from {{ batch_of('int_pass_groups') }}
    where forecast_group != ''
),

forecasts as (
    select
        members.interval_start,
        members.direction,
        count(*)::integer as areas,
        {{ whole_sum('advisory.load_mw', 'count(*)') }} as load_mw,
        {{ whole_sum('advisory.solar_mw', 'count(*)') }} as solar_mw,
        {{ whole_sum('advisory.wind_mw', 'count(*)') }} as wind_mw,
        {{ flags_of_all('advisory.caveat_flags') }} as forecast_flags
    from members
    left join {{ batch_of('int_run_forecasts') }} as advisory
        on
            members.baa = advisory.baa
            and members.interval_start = advisory.interval_start
            and advisory.run = 'FMM'
    group by members.interval_start, members.direction
),

curves as (
    select
        passed.*,
        if(passed.forecast_group = '', 0, forecasts.areas) as passing_areas,
        forecasts.load_mw,
        forecasts.solar_mw,
        forecasts.wind_mw,
        forecasts.forecast_flags,
        rules.uncertainty_method = 'histogram' as is_histogram,
        rules.uncertainty_floor_mw as floor_mw,
        {%- for fits in ['market', 'consistent'] %}
            {{ histogram_requirement(
                fits, 'rules.uncertainty_floor_mw', 'footprint.histogram_cap_mw'
            ) }} as {{ fits }}_histogram_mw,
            {{ mosaic_variable(fits, 'forecasts') }} as {{ fits }}_variable_mw,
            {{ as_magnitude(curve_value(fits, 'mosaic', fits ~ '_variable_mw'), fits) }}
                as {{ fits }}_curve_mw,
        {%- endfor %}
        -- The footprint's sample is never fuller than a group's, but it may have no fit.
        {{ percent(
            'least(market.sample_intervals, consistent.sample_intervals)', 'market.window_intervals'
        ) }} as group_window_pct,
        coalesce(footprint.caveat_flags, {{ sample_flags('group_window_pct') }}) as sample_flags,
        {{ caps }}.histogram_threshold_mw,
        {{ caps }}.seasonal_threshold_mw
    from {{ batch_of('int_pass_groups') }} as passed
    inner join {{ ref('dim_trade_dates') }} as rules using (trade_date)
    left join forecasts using (interval_start, direction)
    {%- for fits, table, column, wanted in [
        ('market', 'pass_group_fits', 'members', 'passed.regression_group'),
        ('consistent', 'pass_group_fits', 'members', 'passed.forecast_group'),
        ('footprint', 'fct_uncertainty_fits', 'baa', "'WEIM'"),
    ] %}
        left join {{ batch_of(table) }} as {{ fits }}
            on
                {{ fits }}.{{ column }} = {{ wanted }}
                and passed.trade_date = {{ fits }}.trade_date
                and passed.clock_hour = {{ fits }}.clock_hour
                and passed.direction = {{ fits }}.direction
    {%- endfor %}
),

requirements as (
    select
        *,
        {%- for fits in ['market', 'consistent'] %}
            case
                when passing_areas is null or passing_areas = 0 then null
                when is_histogram then {{ fits }}_histogram_mw
                when histogram_threshold_mw is not null
                    then {{ capped_requirement(fits ~ '_curve_mw', *limits) }}
            end as {{ fits }}_mw,
        {%- endfor %}
        regression_group = forecast_group as is_consistent
    from curves
)

select
    interval_start,
    direction,
    trade_date,
    hour_ending,
    interval_number,
    reported.uncertainty_mw as reported_mw,
    tested_areas,
    passing_areas,
    regression_group,
    forecast_group,
    is_consistent,
    load_mw,
    solar_mw,
    wind_mw,
    market_mw as uncertainty_mw,
    case
        when market_mw is not null and not is_histogram
            then {{ capped_by('market_curve_mw', *limits) }}
    end as capped_by,
    consistent_mw as consistent_uncertainty_mw,
    market_mw - consistent_mw as change_mw,
    case
        when is_consistent or market_mw - consistent_mw is null then null
        when {{ exceeds('market_mw', 'consistent_mw') }} then 'increased'
        when {{ exceeds('consistent_mw', 'market_mw') }} then 'decreased'
        else 'no_impact'
    end as impact,
    case
        when market_mw + consistent_mw is not null then null
        when is_consistent is null then 'A member has no verdict in a run that sets the group.'
        when '' in (regression_group, forecast_group) then 'No area passed.'
        when load_mw + solar_mw + wind_mw is null then 'A member has no advisory forecast.'
        else 'Too few sample intervals.'
    end as null_reason,
    member_areas,
    {{ caveat_columns("if(coalesce(regression_group, forecast_group) is null, 0, "
        ~ flags_where({}, ['caveat_flags', 'forecast_flags', 'sample_flags']) ~ ")") }}
from requirements
full join {{ batch_of('stg_reported_pass_group') }} as reported
    using (interval_start, direction, trade_date, hour_ending, interval_number)
