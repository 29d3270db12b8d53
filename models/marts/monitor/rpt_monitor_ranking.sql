-- The monitor's failures by month, quarter and year, with the areas ranked. A printed
-- percent fits several counts, so a count and a rank each have a range. An area is ranked by its
-- share of the printed months' intervals, so that one which joined late is not flattered.
{%- set contest = 'period_type, period_start, test, direction' %}
with months as (
    select
        months.* exclude (period_start),
        months.period_start as month_start,
        spans.period_type,
        spans.months as period_months,
        date_trunc(spans.period_type, months.period_start)::date as own_start,
        -- The printed percent as a count, kept within the counts that fit it.
        if(
            months.max_failed_intervals is null,
            null,
            least(months.max_failed_intervals, greatest(
                months.min_failed_intervals,
                months.implied_failed_pct * months.expected_intervals / 100
            ))
        ) as estimate
    from {{ ref('rpt_monitor_failures') }} as months
    cross join (values ('month', 1), ('quarter', 3), ('year', 12)) as spans (period_type, months)
),

totals as (
    select
        baa,
        period_type,
        own_start as period_start,
        test,
        direction,
        last_day(own_start + to_months(period_months - 1)) as period_end,
        min(month_start) as first_month,
        max(month_start) as last_month,
        count(*) as printed_months,
        count(*) filter (where has_failed) as failed_months,
        sum(expected_intervals)::bigint as printed_intervals,
        sum(min_failed_intervals)::bigint as failed_low_intervals,
        {{ sum_of_all('max_failed_intervals') }}::bigint as failed_high_intervals,
        round({{ sum_of_all('estimate') }}, 6) as estimate,
        string_agg(distinct source, '; ' order by source) as source
    from months
    group by baa, period_type, own_start, period_months, test, direction
),

rates as (
    select
        totals.*,
        coalesce(areas.name, baa) as area_name,
        totals.printed_months >= 1 + date_diff(
            'month', greatest(totals.period_start, areas.joined_on), totals.period_end
        ) as is_complete,
        {{ percent('totals.failed_low_intervals', 'totals.printed_intervals') }} as failed_low_pct,
        {{ percent('totals.failed_high_intervals', 'totals.printed_intervals') }}
            as failed_high_pct,
        {{ percent('totals.estimate', 'totals.printed_intervals') }} as estimated_failed_pct
    from totals
    left join {{ ref('balancing_areas') }} as areas using (baa)
),

rivals as (
    select
        own.baa,
        {{ contest }},
        count(*) as ranked_areas,
        1 + count(*) filter (where other.estimated_failed_pct > own.estimated_failed_pct)
            as failure_rank,
        1 + count(*) filter (where other.failed_low_pct > own.failed_high_pct) as rank_low,
        1 + count(*) filter (
            where other.baa != own.baa and coalesce(other.failed_high_pct, 100) > own.failed_low_pct
        ) as rank_high,
        count(other.estimated_failed_pct) = count(*) as has_every_rate
    from rates as own
    inner join rates as other using ({{ contest }})
    group by own.baa, {{ contest }}
)

select
    baa,
    rates.area_name,
    period_type,
    period_start,
    rates.period_end,
    test,
    direction,
    if(rivals.has_every_rate, rivals.failure_rank, null) as failure_rank,
    rivals.rank_low,
    rivals.rank_high,
    rivals.ranked_areas,
    round(rates.estimate)::bigint as estimated_failed_intervals,
    {{ exact('rates.failed_low_intervals', 'rates.failed_high_intervals') }} as failed_intervals,
    rates.failed_low_intervals,
    rates.failed_high_intervals,
    rates.estimated_failed_pct,
    {{ exact('rates.failed_low_pct', 'rates.failed_high_pct') }} as failed_pct,
    rates.failed_low_pct,
    rates.failed_high_pct,
    rates.failed_months,
    rates.printed_months,
    rates.first_month,
    rates.last_month,
    rates.printed_intervals,
    rates.is_complete,
    rates.source
from rates
inner join rivals using (baa, {{ contest }})
