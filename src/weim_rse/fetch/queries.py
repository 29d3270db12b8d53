"""The OASIS reports that the warehouse can use, and how to ask for a day of each."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

PACIFIC = ZoneInfo("America/Los_Angeles")


@dataclass(frozen=True)
class Query:
    report: str
    version: int
    market: str
    filters: Mapping[str, str]
    is_default: bool = True

    def parameters(self, day: date) -> dict[str, str]:
        """One trade day at a time, because one bad day can empty a longer window."""
        return {
            "queryname": self.report,
            "version": str(self.version),
            "startdatetime": _midnight(day),
            "enddatetime": _midnight(day + timedelta(1)),
            "resultformat": "6",
            **self.filters,
        }


def _midnight(day: date) -> str:
    return f"{datetime.combine(day, time(), PACIFIC).astimezone(UTC):%Y%m%dT%H:%M}-0000"


def _by_area(report: str, version: int, market: str, *, is_default: bool = True) -> Query:
    filters = {"market_run_id": market, "baa_grp_id": "ALL"}
    return Query(report, version, market, filters, is_default)


_REAL_TIME = ("RTD", "RTPD")

QUERIES = (
    *(Query("SLD_FCST", 1, m, {"market_run_id": "RTM", "execution_type": m}) for m in _REAL_TIME),
    *(Query("SLD_REN_FCST", 1, m, {"market_run_id": m}) for m in (*_REAL_TIME, "HASP")),
    Query("SLD_ADV_FCST", 4, "RTPD", {"market_run_id": "RTPD"}),
    *(_by_area("ENE_EIM_TRANSFER", 2, m) for m in _REAL_TIME),
    # Large, and it adds up to the report above.
    *(_by_area("ENE_EIM_TRANSFER_TIE", 4, m, is_default=False) for m in _REAL_TIME),
    _by_area("ENE_FLEX_RAMP_REQT", 4, "RTPD"),
)
