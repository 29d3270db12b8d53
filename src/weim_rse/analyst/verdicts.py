"""Pairs the final run's verdicts and limits in two releases.

An outcome is `failed`, `passed` or `unknown`. An undetermined verdict and an absent one are both
unknown, so a failure is added or removed only where both releases settle it.
"""

from weim_rse.analyst.contents import Contents

_OUTCOME = "case {} when true then 'failed' when false then 'passed' else 'unknown' end"

# Columns that count the changes among pairs of outcomes.
TALLIES = """
    count(*) filter (was = 'failed') as before,
    count(*) filter (now = 'failed') as after,
    count(*) filter (was = 'passed' and now = 'failed') as added,
    count(*) filter (was = 'failed' and now = 'passed') as removed,
    count(*) filter (was = 'unknown' and now <> 'unknown') as became_known,
    count(*) filter (was <> 'unknown' and now = 'unknown') as became_unknown"""


def paired_verdicts(old: Contents, new: Contents) -> str:
    """SQL with a row for each area, interval, test and direction."""
    return f"""
        select baa, interval_start, test, direction,
            coalesce(a.outcome, 'unknown') as was, coalesce(b.outcome, 'unknown') as now,
            a.margin_mw as margin_before_mw, b.margin_mw as margin_after_mw,
            coalesce(b.basis, a.basis) as basis, coalesce(b.caveat, a.caveat) as caveat
        from ({_verdicts(old)}) as a full join ({_verdicts(new)}) as b
            using (baa, interval_start, test, direction)"""


def paired_limits(old: Contents, new: Contents) -> str:
    """SQL with a row for each area, interval and direction. Here `failed` means limited."""
    return f"""
        select baa, interval_start, direction,
            coalesce(a.outcome, 'unknown') as was, coalesce(b.outcome, 'unknown') as now,
            a.limit_mw as limit_before_mw, b.limit_mw as limit_after_mw
        from ({_limits(old)}) as a full join ({_limits(new)}) as b
            using (baa, interval_start, direction)"""


def _verdicts(release: Contents) -> str:
    return f"""
        {_tests(release)}
        union all
        select baa, interval_start, 'balancing', 'either', {_OUTCOME.format("is_failed")},
            null, 'computed', null
        from {release.table("fct_balancing_tests")} where not uses_own_forecast"""


def _tests(release: Contents) -> str:
    # An invalid failure counts as no failure.
    outcome = _OUTCOME.format("if(is_failed, not is_invalid, is_failed)")
    return f"""
        select baa, interval_start, test, direction, {outcome} as outcome, margin_mw, basis,
            {release.column("fct_test_results", "caveat", "null::varchar")} as caveat
        from {release.table("fct_test_results")} where run = 'T-40'"""


def _limits(release: Contents) -> str:
    """A failure of either test brings a limit, unless it is lifted or beyond the ties."""
    return f"""
        select baa, interval_start, direction, limit_mw,
            {_OUTCOME.format("if(is_failed, is_imposed, is_failed)")} as outcome
        from (
            select baa, interval_start, direction,
                case
                    when bool_or(outcome = 'failed') then true
                    when bool_and(outcome = 'passed') then false
                end as is_failed
            from ({_tests(release)}) group by all
        )
        left join {release.table("fct_transfer_limits")} using (baa, interval_start, direction)"""
