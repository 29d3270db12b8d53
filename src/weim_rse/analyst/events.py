"""The final run's outcomes and the transfer limits, in one form for releases of every age."""

from weim_rse.analyst.contents import Contents

# An undetermined test is `likely failed` or `likely passed`, but in a release from before those.
IS_FAILURE = "outcome in ('failed', 'likely failed')"
IS_UNDETERMINED = "outcome in ('likely failed', 'likely passed', 'undetermined')"


def outcomes_sql(release: Contents) -> str:
    """A row for each test of the final run. `spare_mw` is the likely room left before a failure."""
    table = "fct_test_results"

    def figure(name: str, otherwise: str = "null::double") -> str:
        return release.column(table, name, otherwise)

    low, high = (figure(f"shortfall_{end}_mw", figure("shortfall_mw")) for end in ("low", "high"))
    is_likely_failed = figure("is_likely_failed", "null::boolean")
    return f"""
        select baa, interval_start, trade_date, {figure("hour_ending")} as hour_ending, test,
            direction, basis, {low} as low_mw, {high} as high_mw,
            coalesce(margin_mw, {figure("estimated_margin_mw")}) + {figure("tolerance_mw")}
                as spare_mw,
            margin_mw is null as is_estimated,
            case
                when is_failed and is_invalid then 'invalid'
                when is_failed then 'failed'
                when not is_failed then 'passed'
                when high_mw is null then 'no result'
                when {is_likely_failed} and not is_invalid then 'likely failed'
                when {is_likely_failed} is not null then 'likely passed'
                else 'undetermined'
            end as outcome,
            {figure("caveat", "null::varchar")} as caveat
        from {release.table(table)} where run = 'T-40'"""


def limits_sql(release: Contents) -> str:
    """A row for each limited 15-minute interval and direction.

    `source` is `posted` by the market, else `computed`, or `lifted` by assistance energy.
    """
    posted = """
        select null::varchar as baa, null::timestamptz as interval_start, null::date as trade_date,
            null::varchar as direction, null::double as low_mw, null::double as high_mw,
            'posted' as source
        limit 0"""
    if "fct_limited_intervals" in release.columns:
        fmm = "min(limit_mw) filter (market = 'FMM')"
        posted = f"""
            select baa, fmm_interval_start as interval_start, trade_date, direction,
                coalesce({fmm}, min(limit_mw)) as low_mw, coalesce({fmm}, max(limit_mw)) as high_mw,
                'posted' as source
            from {release.table("fct_limited_intervals")}
            group by baa, fmm_interval_start, trade_date, direction"""
    table = "fct_transfer_limits"
    if table not in release.columns:
        return posted
    low, high = (release.column(table, f"limit_{end}_mw", "limit_mw") for end in ("low", "high"))
    is_lifted = release.column(table, "is_lifted", "false")
    return f"""
        with posted as ({posted})
        from posted
        union all
        select baa, interval_start, trade_date, direction, {low}, {high},
            if({is_lifted}, 'lifted', 'computed')
        from {release.table(table)} anti join posted using (baa, interval_start, direction)
        where {is_lifted} or is_imposed is not false"""


def unbroken_runs(rows: str, keys: str, figures: str) -> str:
    """SQL for each unbroken run of 15-minute `rows` with the same `keys`, and its `figures`."""
    return f"""
        select {keys}, min(interval_start) as first_start, count(*) as intervals, {figures}
        from (
            select *, epoch(interval_start) / 900
                - row_number() over (partition by {keys} order by interval_start) as streak
            from ({rows})
        )
        group by {keys}, streak"""


def worst_shortfall() -> str:
    """Aggregates for the range of the greatest shortfall. One with no size leaves it no top."""
    return "max(low_mw) as low_mw, if(count(high_mw) = count(*), max(high_mw), null) as high_mw"


def verdict_counts(certain: int, likely: int) -> str:
    """`likely` are the likely failures that are not certain."""
    parts = [f"{certain:,} failed"] * bool(certain) + [f"{likely:,} likely failed"] * bool(likely)
    return ", ".join(parts)
