"""The import limits that followed upward failures, and the transfers under them."""

from collections.abc import Iterator

from weim_rse.report import caveats, words
from weim_rse.report.charts.bars import Bars
from weim_rse.report.charts.series import Categories
from weim_rse.report.charts.style import BLUE, BLUES, INDIGO, ORANGE, ORANGES, RED
from weim_rse.report.figure import Figure, Highlight, Section
from weim_rse.report.scope import Scope
from weim_rse.report.sections._shared import no_failure

_SIZES = (*reversed(ORANGES), "#6B7580", BLUES[1], BLUES[3], BLUES[5])
_LABELS = {
    "last_interval": "Last 15-minute transfer",
    "at_limit": "At the limit",
    "would_be_at_limit": "Would have been, but opted in",
    "beyond_limit": "Beyond the limit",
    "within_limit": "Within the limit",
    "unknown": "Not known",
}
_WITH_EFFECT = "A limit that allows all that the ties can carry changes nothing, and is left out."


def _shares(metric: str, title: str, note: str, ramp: tuple[str, ...]) -> Figure:
    return Figure(
        metric.replace("_", "-"),
        title,
        note,
        f"""select *, market as panel, failed_intervals as total from in_period(rpt_transfer_limits)
        where direction = 'up' and metric = '{metric}'
        order by market, category_order nulls last""",
        Bars(
            Categories("share_pct", labels=_LABELS, ramp=ramp),
            "Share of failed intervals (%)",
            "Intervals",
            is_whole=True,
        ),
        when_empty=no_failure("up"),
        is_brief=metric == "at_limit",
    )


def _highlights(scope: Scope) -> Iterator[Highlight]:
    rows = scope.rows("""select category, sum(intervals) as intervals
        from in_period(rpt_transfer_limits)
        where direction = 'up' and metric = 'at_limit' and market = 'FMM' group by all""")
    counts = {row["category"]: row["intervals"] for row in rows}
    unknown = counts.pop("unknown", 0)
    if not counts:
        return
    detail = [
        template.format(f"{number:,}")
        for number, template in (
            (
                counts.get("would_be_at_limit"),
                "In {} of the rest they would have, but for an opt-in.",
            ),
            (counts.get("beyond_limit"), "In {} they went beyond it."),
            (unknown, "For {} more failures, the limit or the transfer is not known."),
        )
        if number
    ]
    yield Highlight(
        f"15-minute transfers stopped at the import limit in {counts.get('at_limit', 0):,} of "
        f"{words.count(sum(counts.values()), 'failed interval')} in which it could bind.",
        " ".join(detail),
        caveats.said(scope, "in_period(rpt_transfer_limits)", direction="up"),
    )


SECTION = Section(
    "limits",
    "Limits after a failure",
    "After an upward failure, an area's net imports are capped at the greater of its base transfer "
    "and its last 15-minute transfer. For an area that opted in to assistance energy, these are "
    "the limits that would have applied. The limits here are computed from the rules. Each bar is "
    "as long as the area's failed 15-minute intervals. In RTD, a 5-minute interval counts as a "
    "third. Undetermined intervals are left out.",
    [
        _shares("limit_source", "What set the import limit", "", (BLUE, ORANGE)),
        _shares(
            "at_limit",
            "Whether transfers reached the limit",
            _WITH_EFFECT,
            (INDIGO, ORANGE, RED, BLUES[1]),
        ),
        _shares("dynamic_limit", "Room to import above the base transfer", _WITH_EFFECT, BLUES),
        _shares(
            "limit_size",
            "Position and size of the limit",
            "A limit on the export side obliges the area to go on exporting.",
            _SIZES,
        ),
        _shares(
            "dynamic_transfer_size",
            "Direction and size of transfers during failures",
            "Net transfer less the base transfer. An area can fail and still export, if the "
            "uncertainty that failed it does not come about.",
            _SIZES,
        ),
    ],
    _highlights,
)
