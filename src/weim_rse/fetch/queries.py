"""The OASIS reports that the warehouse can use, and how to ask for each."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta

from weim_rse.inputs.cells.zones import PACIFIC


@dataclass(frozen=True)
class Query:
    report: str
    version: int
    market: str
    filters: Mapping[str, str]
    is_default: bool = True
    # XML is asked for where the names of the CSV's columns are not known.
    is_xml: bool = False
    # It has rows only while something happens, so a day with none is itself a result.
    is_sparse: bool = False

    @property
    def is_day_ahead(self) -> bool:
        return self.market == "DAM"

    @property
    def most_days(self) -> int:
        """OASIS allows 31 days. Its clients ask for the large real-time reports a day at a time."""
        return 31 if self.is_sparse or self.is_day_ahead else 1

    def parameters(self, day: date, last: date | None = None) -> dict[str, str]:
        """The request for a trade date, or for those from it to `last`."""
        return {
            "queryname": self.report,
            "version": str(self.version),
            "startdatetime": _midnight(day),
            "enddatetime": _midnight((last or day) + timedelta(1)),
            **({} if self.is_xml else {"resultformat": "6"}),
            **self.filters,
        }


@dataclass(frozen=True)
class Window:
    """The trade dates of one request."""

    query: Query
    first: date
    last: date

    @property
    def days(self) -> list[date]:
        return days_between(self.first, self.last)

    @property
    def label(self) -> str:
        dates = f"{self.first} to {self.last}" if self.first < self.last else f"{self.first}"
        return f"{self.query.report} {self.query.market} {dates}"

    def halves(self) -> list["Window"]:
        middle = self.first + timedelta((self.last - self.first).days // 2)
        return [
            Window(self.query, self.first, middle),
            Window(self.query, middle + timedelta(1), self.last),
        ]


def days_between(first: date, last: date) -> list[date]:
    return [first + timedelta(offset) for offset in range((last - first).days + 1)]


def _midnight(day: date) -> str:
    return f"{datetime.combine(day, time(), PACIFIC).astimezone(UTC):%Y%m%dT%H:%M}-0000"


def _all_areas(market: str) -> dict[str, str]:
    return {"market_run_id": market, "baa_grp_id": "ALL"}


_REAL_TIME = ("RTD", "RTPD")

QUERIES = (
    *(Query("SLD_FCST", 1, m, {"market_run_id": "RTM", "execution_type": m}) for m in _REAL_TIME),
    *(Query("SLD_REN_FCST", 1, m, {"market_run_id": m}) for m in (*_REAL_TIME, "HASP")),
    Query("SLD_ADV_FCST", 4, "RTPD", {"market_run_id": "RTPD"}),
    *(Query("ENE_EIM_TRANSFER", 2, m, _all_areas(m)) for m in _REAL_TIME),
    # Large, and it adds up to about the report above.
    *(Query("ENE_EIM_TRANSFER_TIE", 4, m, _all_areas(m), is_default=False) for m in _REAL_TIME),
    Query("ENE_FLEX_RAMP_REQT", 4, "RTPD", _all_areas("RTPD")),
    *(
        Query("ENE_EIM_TRANSFER_LIMITS", 2, m, _all_areas(m), is_xml=True, is_sparse=True)
        for m in _REAL_TIME
    ),
    Query(
        "ENE_EIM_FLEX_RAMP_INPUT",
        6,
        "RTM",
        _all_areas("RTM") | {"snapshot_indicator": "ALL"},
        is_xml=True,
    ),
    Query("SLD_SF_EVAL_DMD_FCST", 4, "15MIN", {"granularity": "15MIN"}, is_xml=True),
    *(Query(report, 1, "DAM", {"market_run_id": "DAM"}) for report in ("SLD_FCST", "SLD_REN_FCST")),
)
