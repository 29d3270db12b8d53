-- How transfers change from an earlier market to a later one, where both have a value. A buyback
-- is any fall in the net transfer. A flip is an import that becomes an export, or the reverse.
{{ config(materialized='table_by_month', meta={'dated_by': 'period_start'}) }}
{%- set comparisons = [
    ('hasp_to_fmm', 'hasp_mw', 'fmm_mw', 4),
    ('fmm_to_rtd', 'fmm_mw', 'rtd_mw', 12),
    ('hasp_to_rtd', 'hasp_mw', 'rtd_mw', 12),
    ('hasp_to_rtd_hour', 'hasp_mw', 'rtd_hour_avg_mw', 4),
] %}
with pairs as (
    {%- for name, earlier, later, per_hour in comparisons %}
        select
            baa,
            trade_date,
            {{ clock_hour_of('hour_ending') }} as clock_hour,
            '{{ name }}' as comparison,
            {{ per_hour }} as per_hour,
            {{ earlier }} as earlier_mw,
            {{ later }} as later_mw,
            caveat_flags
        from {{ batch_of('fct_transfers') }}
        where (interval_number - 1) % (12 // {{ per_hour }}) = 0
        {% if not loop.last %}union all{% endif %}
    {%- endfor %}
),

measured as (
    select
        *,
        {{ exceeds('earlier_mw', 'later_mw') }} as is_buyback,
        sign(round(earlier_mw, 3)) as earlier_side,
        sign(round(later_mw, 3)) as later_side,
        {{ unrealised_import('earlier_mw', 'later_mw') }} as unrealised_mw
    from pairs
    where earlier_mw is not null and later_mw is not null
),

-- One pass over the intervals, by month and hour. The wider groups are pooled from these.
cells as (
    select
        measured.baa,
        days.month_start as trade_date,
        measured.clock_hour,
        measured.comparison,
        measured.per_hour,
        count(*) as pairs,
        sum(earlier_mw) as earlier_sum,
        sum(later_mw) as later_sum,
        sum(earlier_mw * earlier_mw) as earlier_squares,
        sum(later_mw * later_mw) as later_squares,
        sum(earlier_mw * later_mw) as products,
        min(earlier_mw) as earlier_min,
        max(earlier_mw) as earlier_max,
        min(later_mw) as later_min,
        max(later_mw) as later_max,
        count_if(earlier_side = 1 and later_side = -1) as to_export,
        count_if(earlier_side = -1 and later_side = 1) as to_import,
        count_if(is_buyback) as buybacks,
        sum(if(is_buyback, earlier_mw - later_mw, 0)) as buyback_sum,
        sum(unrealised_mw) as unrealised_sum,
        max(unrealised_mw) as unrealised_max,
        {{ flags_of_all() }} as caveat_flags
    from measured
    inner join {{ ref('dim_trade_dates') }} as days using (trade_date)
    group by all
),

-- The first of a month has every clock hour, as the spring change never falls on it.
pooled as (
    select
        cells.baa,
        profiles.period_type,
        profiles.period_start,
        profiles.clock_hour,
        cells.comparison,
        sum(cells.pairs)::bigint as intervals,
        {{ completeness_columns(profile_coverage('sum(cells.pairs)', 'cells.per_hour')) }},
        sum(earlier_sum) / intervals as avg_earlier_mw,
        sum(later_sum) / intervals as avg_later_mw,
        sum(products) / intervals - avg_earlier_mw * avg_later_mw as covariance,
        if(
            {{ exceeds('max(earlier_max)', 'min(earlier_min)') }},
            sum(earlier_squares) / intervals - avg_earlier_mw * avg_earlier_mw, 0
        ) as earlier_variance,
        if(
            {{ exceeds('max(later_max)', 'min(later_min)') }},
            sum(later_squares) / intervals - avg_later_mw * avg_later_mw, 0
        ) as later_variance,
        sum(to_export)::bigint as import_to_export_intervals,
        sum(to_import)::bigint as export_to_import_intervals,
        sum(buybacks)::bigint as buyback_intervals,
        sum(buyback_sum) / nullif(buyback_intervals, 0) as avg_buyback_mw,
        sum(buyback_sum) / max(cells.per_hour) as buyback_mwh,
        sum(unrealised_sum) / intervals as avg_unrealised_import_mw,
        max(unrealised_max) as max_unrealised_import_mw,
        sum(unrealised_sum) / max(cells.per_hour) as unrealised_import_mwh,
        {{ flags_of_all() }} as caveat_flags
    from cells
    {{ join_profiles('cells') }}
    group by
        cells.baa, profiles.period_type, profiles.period_start, profiles.clock_hour,
        cells.comparison
)

select
    baa,
    period_type,
    period_start,
    clock_hour,
    comparison,
    intervals,
    coverage_pct,
    completeness_pct,
    is_complete,
    avg_earlier_mw,
    avg_later_mw,
    avg_later_mw - avg_earlier_mw as avg_change_mw,
    case
        when earlier_variance > 0 and later_variance > 0
            then greatest(-1, least(1, covariance / sqrt(earlier_variance * later_variance)))
    end as correlation,
    case when earlier_variance > 0 then covariance / earlier_variance end as slope,
    avg_later_mw - slope * avg_earlier_mw as intercept_mw,
    import_to_export_intervals,
    export_to_import_intervals,
    {{ percent('import_to_export_intervals + export_to_import_intervals', 'intervals') }}
        as flipped_pct,
    buyback_intervals,
    {{ percent('buyback_intervals', 'intervals') }} as buyback_pct,
    avg_buyback_mw,
    buyback_mwh,
    avg_unrealised_import_mw,
    max_unrealised_import_mw,
    unrealised_import_mwh,
    {{ caveat_columns() }}
from pooled
