"""The OASIS reports that are read, their columns, and the one table that holds their rows."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from weim_rse.inputs.declaration import BAA, INTERVAL_START, MAX_MW, Column, Kind, Table, megawatts
from weim_rse.inputs.words import folded_header

LIMITS = "ENE_EIM_TRANSFER_LIMITS"
FLEXIBILITY = "ENE_EIM_FLEX_RAMP_INPUT"
ADVISORY = "SLD_ADV_FCST"
TEST_LOAD = "SLD_SF_EVAL_DMD_FCST"
RAMP_REQUIREMENT = "ENE_FLEX_RAMP_REQT"
# The `run` of a day-ahead forecast's readings.
DAY_AHEAD = "DAM"
# The error code of a request that has no rows.
NO_DATA = 1000
# About how long OASIS keeps a day. For an older one, "no data" says nothing of the day.
RETENTION_MONTHS = 39
# OASIS's code for the areas that share one ramping requirement.
PASS_GROUP = "EIM_AREA"

# Each field's headers, best first. XML elements have the same names as CSV columns.
_SHARED = {
    "interval_start": "INTERVALSTARTTIME_GMT INTERVAL_START_GMT STARTTIME_GMT",
    "interval_end": "INTERVALENDTIME_GMT INTERVAL_END_GMT ENDTIME_GMT",
    "market": "EXECUTION_TYPE MARKET_RUN_ID MKT_TYPE MARKET_TYPE",
    "item": "XML_DATA_ITEM DATA_ITEM",
}
# The flexibility test's figures come as items of a row each, or as columns of one row.
MEASURES = {
    "requirement_mw": "FLEX_RAMP_REQ_MW",
    "net_uncertainty_mw": "DIVERSITY_BENEFIT_UC",
    "net_import_capability_mw": "NET_IMPORT_CAPABILITY",
    "net_export_capability_mw": "NET_EXPORT_CAPABILITY",
    "credit_mw": "CREDIT",
}
_TIMES = ("interval_start", "interval_end", "run_start", "issued_at")


@dataclass(frozen=True)
class Report:
    name: str
    # A pattern in the `DATA_ITEM` of the rows that hold its figure.
    items: str
    # The fields that mark the report, and others that it may have.
    marks: Mapping[str, str]
    extras: Mapping[str, str] = field(default_factory=dict)
    # The values of its field `kind`, each with its other spellings.
    kinds: Mapping[str, str] = field(default_factory=dict)
    lowest_mw: float = -MAX_MW

    @property
    def fields(self) -> dict[str, list[str]]:
        every = {**_SHARED, **self.marks, **self.extras}
        return {name: headers.split() for name, headers in every.items()}

    @property
    def table(self) -> Table:
        """The report as it comes, before any row is left out."""
        columns = [
            megawatts(name, "", optional=name not in self.marks, lowest=self.lowest_mw)
            if name.endswith("mw")
            else Column(
                name, Kind.INSTANT if name in _TIMES else Kind.TEXT, "", name not in self.marks
            )
            for name in self.fields
        ]
        return Table(self.name, "", key=(), values=tuple(columns), minutes=None)

    def has_item(self, item: str, value_header: str) -> bool:
        """Whether a row of this item holds its figure. `VALUE` and `MW` hold any item's."""
        if "LIMIT" in item.upper() and self.name != LIMITS:
            return False
        is_named = folded_header(value_header) not in ("value", "mw")
        return is_named or not item or re.search(self.items, item, re.IGNORECASE) is not None


_AREA = "BAA_GRP_ID"
_ANY_AREA = "BAA_ID BAA_GRP_ID"
_RAMPS = {"UP": "FRU", "DOWN": "DN FRD"}
REPORTS = {
    report.name: report
    for report in (
        Report(
            "SLD_FCST", "^(?!RENEW).*FCST", {"area": "TAC_AREA_NAME", "mw": "MW"}, lowest_mw=-1_000
        ),
        Report(
            "SLD_REN_FCST",
            "RENEW|SOLAR|WIND",
            {"area": "TRADING_HUB", "kind": "RENEWABLE_TYPE", "mw": "MW"},
            kinds={"SOLAR": "", "WIND": ""},
            lowest_mw=-1_000,
        ),
        Report(
            TEST_LOAD,
            "FCST",
            {
                "area": _ANY_AREA,
                "kind": "GRANULARITY",
                "issued_at": "FCST_PUBLICATION_GMT",
                "mw": "FCST_MW VALUE MW",
            },
            kinds={"15MIN": "", "HOURLY": ""},
            lowest_mw=-1_000,
        ),
        Report(
            FLEXIBILITY,
            f"^({'|'.join(MEASURES.values())})$",
            {"area": _ANY_AREA, "snapshot": "SNAPSHOT_INDICATOR", "kind": "RAMP_TYPE"},
            {"ramp": "TEST_INDICATOR", "mw": "VALUE MW", **MEASURES},
            _RAMPS,
        ),
        Report(
            RAMP_REQUIREMENT,
            "UNCERT",
            {"area": _AREA, "kind": "RAMP_TYPE", "mw": "UNCERTAINITY UNCERTAINTY UNCERTAINTY_MW"},
            kinds=_RAMPS,
        ),
        Report(
            LIMITS,
            "XFER|TRANSFER|LIMIT",
            {"area": _AREA, "kind": "LIMIT_TYPE", "mw": "EIM_XFER_MW VALUE"},
            # LOW and HIGH are the names from before 2019.
            kinds={"IMPORT": "LOW", "EXPORT": "HIGH"},
        ),
        Report("ENE_EIM_TRANSFER", "XFER|TRANSFER", {"area": _AREA, "mw": "EIM_XFER_MW"}),
        Report(
            "ENE_EIM_TRANSFER_TIE",
            "",
            {"area": _AREA, "kind": "DIRECTION", "tie": "TIE_NAME", "mw": "VALUE"},
            {"from_area": "FROM_BAA", "to_area": "TO_BAA"},
            {"I": "IMPORT", "E": "EXPORT"},
        ),
        Report(
            ADVISORY,
            "^(?!RENEW).*(FCST|FORECAST|ADV)",
            {"area": _AREA, "mw": "VALUE MW"},
            {"run_start": "MKT_RUN_START_TIME_GMT"},
            lowest_mw=-1_000,
        ),
    )
}

HEADERS = {
    folded_header(header)
    for report in REPORTS.values()
    for headers in report.fields.values()
    for header in headers
}

# One figure of one report, as posted. `sums.sql` says what the figures mean.
READINGS = Table(
    "oasis_readings",
    "",
    key=(
        INTERVAL_START,
        BAA,
        Column("report", Kind.CHOICE, ""),
        *(Column(name, Kind.CHOICE, "", optional=True) for name in ("run", "kind", "item", "hub")),
        *(Column(name, Kind.TEXT, "", optional=True) for name in ("tie", "other_baa", "layout")),
        Column("issued_at", Kind.INSTANT, "", optional=True),
        # A day-ahead figure is part of its key: two that differ leave a gap, and block nothing.
        Column("figure", Kind.TEXT, "", optional=True),
    ),
    values=(megawatts("mw", ""),),
)
