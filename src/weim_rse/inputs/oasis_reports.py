"""The OASIS reports that are read, and their columns."""

from collections.abc import Mapping
from dataclasses import dataclass

from weim_rse.inputs.columns import MAX_MW
from weim_rse.inputs.declaration import Column, Kind, Table
from weim_rse.inputs.words import folded_header

# Each field's headers, best first. XML elements have the same names as CSV columns.
SHARED = {
    "interval_start": "INTERVALSTARTTIME_GMT INTERVAL_START_GMT STARTTIME_GMT",
    "interval_end": "INTERVALENDTIME_GMT INTERVAL_END_GMT ENDTIME_GMT",
    "market": "EXECUTION_TYPE MARKET_RUN_ID MKT_TYPE MARKET_TYPE",
    "item": "XML_DATA_ITEM DATA_ITEM",
}


@dataclass(frozen=True)
class Report:
    name: str
    # The fields that mark the report, and others that it may have.
    marks: Mapping[str, str]
    extras: Mapping[str, str]
    lowest_mw: float = -MAX_MW

    @property
    def table(self) -> Table:
        """The report as it comes, before any row is left out or summed."""
        times = ("interval_start", "interval_end", "run_start")
        kinds = dict.fromkeys(times, Kind.INSTANT) | {"mw": Kind.NUMBER}
        columns = [
            Column(
                name,
                kinds.get(name, Kind.TEXT),
                "",
                optional=name not in self.marks,
                bounds=(self.lowest_mw, MAX_MW) if name == "mw" else None,
            )
            for name in (*SHARED, *self.marks, *self.extras)
        ]
        return Table(self.name, "", key=(), values=tuple(columns), minutes=None)


_AREA = "BAA_GRP_ID"
# The most distinctive come first.
REPORTS = {
    report.name: report
    for report in (
        Report("SLD_FCST", {"area": "TAC_AREA_NAME", "mw": "MW"}, {}, -1_000),
        Report(
            "SLD_REN_FCST",
            {"area": "TRADING_HUB", "kind": "RENEWABLE_TYPE", "mw": "MW"},
            {},
            -1_000,
        ),
        Report(
            "ENE_FLEX_RAMP_REQT",
            {"area": _AREA, "kind": "RAMP_TYPE", "mw": "UNCERTAINITY UNCERTAINTY"},
            {},
        ),
        Report("ENE_EIM_TRANSFER", {"area": _AREA, "mw": "EIM_XFER_MW"}, {}),
        Report(
            "ENE_EIM_TRANSFER_TIE",
            {"area": _AREA, "kind": "DIRECTION", "tie": "TIE_NAME", "mw": "VALUE"},
            {"from_area": "FROM_BAA", "to_area": "TO_BAA"},
        ),
        Report(
            "SLD_ADV_FCST",
            {"area": _AREA, "mw": "VALUE MW"},
            {"run_start": "MKT_RUN_START_TIME_GMT"},
            -1_000,
        ),
    )
}

HEADERS = {
    folded_header(header)
    for report in REPORTS.values()
    for headers in (SHARED | dict(report.marks) | dict(report.extras)).values()
    for header in headers.split()
}
