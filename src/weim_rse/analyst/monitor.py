"""The market monitor's record in a release, and how the release's own figures agree with it."""

from weim_rse.analyst.contents import Contents
from weim_rse.analyst.words import counted

ADDING_DATA = "interval data: build with --input on your own files, or on those of `weim fetch`"
_FIGURES, _MONTHS = "rpt_monitor_figure_comparison", "rpt_monitor_comparison"
_MOST_AREAS_NAMED = 3


def printed_record(contents: Contents) -> dict[str, str]:
    """The headlines of a release with no inputs."""
    (record,) = contents.rows("""
        select count(distinct baa) as areas, count(distinct period_start) as months,
            strftime(min(period_start), '%B %Y') as first,
            strftime(max(period_start), '%B %Y') as last
        from rpt_monitor_failures""")
    worst = contents.rows(f"""
        select baa, estimated_failed_pct as pct,
            'Q' || quarter(period_start) || ' ' || year(period_start) as quarter
        from rpt_monitor_ranking
        where period_type = 'quarter' and test = 'flexibility' and direction = 'up' and pct > 0
        qualify period_start = max(period_start) over ()
        order by pct desc, baa limit {_MOST_AREAS_NAMED}""")
    named = ", ".join(f"{row['baa']} {row['pct']:.2f}%" for row in worst)
    return {
        "Data": "real: the market monitor's printed figures alone, transcribed by a model",
        "Record": f"{counted(record['areas'], 'area')}, in {counted(record['months'], 'month')} "
        f"from {record['first']} to {record['last']}",
        "Most failed": named and f"{named} of intervals (flexibility up, {worst[0]['quarter']})",
    }


def agreement(contents: Contents) -> str:
    """Only an agreement of computed verdicts tests anything, and only in a month with a failure."""
    if not contents.has_rows(_FIGURES):
        return ""
    if contents.release["is_synthetic"]:
        return "its printed figures are real, and synthetic data is not judged against them"
    is_split = "computed_agrees" in contents.columns[_MONTHS]
    parts = _months(contents) if is_split else []
    (figures,) = contents.rows(f"""
        select count(*) filter (agrees) as agreed, count(agrees) as judged,
            count(*) - count(agrees) as others, mode(null_reason order by null_reason) as reason
        from {_FIGURES} where {"subject <> 'failures'" if is_split else "true"}""")
    noun = "other printed figure" if parts else "printed figure"
    if figures["judged"]:
        parts.append(f"{figures['agreed']:,} of {counted(figures['judged'], noun)} agree")
    if figures["others"]:
        parts.append(f"{counted(figures['others'], noun)} not judged, mostly: {figures['reason']}")
    return f"{'; '.join(parts)} ({_FIGURES})"


def _months(contents: Contents) -> list[str]:
    """A case is one area's month of one test and direction."""
    (n,) = contents.rows(f"""
        select count(computed_agrees) filter (has_failure) as computed,
            count(*) filter (has_failure and computed_agrees) as computed_agreed,
            count(agrees) filter (has_failure and basis = 'reported') as reported,
            count(*) filter (has_failure and basis = 'reported' and agrees) as reported_agreed,
            count(agrees) filter (has_failure and basis = 'mixed') as mixed,
            count(*) filter (has_failure and basis = 'mixed' and agrees) as mixed_agreed,
            count(*) filter (has_failure and agrees is null and computed_agrees is null) as open,
            count(*) filter (has_failure is not true) as quiet
        from {_MONTHS}""")
    whose = {
        "computed": ("our own verdicts", ""),
        "reported": ("the market's own verdicts", ", which tests nothing of ours"),
        "mixed": ("a mix of the market's verdicts and ours", ""),
    }
    parts = [
        f"{n[f'{basis}_agreed']:,} of {n[basis]:,} agree on {words}{remark}"
        for basis, (words, remark) in whose.items()
        if n[basis]
    ]
    parts += [f"{n['open']:,} cannot be judged"] * bool(n["open"])
    said = [f"of its monthly figures with a failure, {'; '.join(parts)}"] * bool(parts)
    quiet = f"{counted(n['quiet'], 'monthly figure')} with no known failure on either side"
    return said + [f"not counted: {quiet}"] * bool(n["quiet"])
