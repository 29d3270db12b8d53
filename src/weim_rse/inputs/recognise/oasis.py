"""Knows an OASIS report by its header and its file's name."""

import re
from dataclasses import replace
from datetime import datetime

from weim_rse.inputs.cells.zones import PACIFIC
from weim_rse.inputs.declaration import Table
from weim_rse.inputs.find.mapping import Rule
from weim_rse.inputs.oasis_reports import REPORTS, SHARED, Report
from weim_rse.inputs.open.sheet import Sheet
from weim_rse.inputs.words import folded_header

_NAME = re.compile(r"\d{8}_\d{8}_(?P<report>\w+?)_(?P<stamp>\d{8}_\d\d_\d\d_\d\d)_v\d+", re.I)
_MARKETS = re.compile(r"(_(N|ALL|RTM|RTD|RTPD|FMM|HASP|DAM|2DA|7DA|ACTUAL))+$")
# An XML download names its report, and gives every report's area and value alike.
_IN_XML = {"area": "RESOURCE_NAME", "mw": "VALUE"}
# The advisory forecast has no column of its own, so it is known by having none of another report.
_NOT_ADVISORY = {"direction", "ramptype", "tiename", "limittype", "frombaa"}


def is_download(label: str) -> bool:
    return _NAME.search(label) is not None


def download_stamp(label: str) -> str | None:
    """When the file was downloaded, by its name. OASIS stamps names in Pacific time."""
    found = _NAME.search(label)
    try:
        stamp = datetime.strptime(found["stamp"] if found else "", "%Y%m%d_%H_%M_%S").replace(
            tzinfo=PACIFIC
        )
    except ValueError:
        return None
    return stamp.isoformat()


def recognise(sheet: Sheet, label: str, rule: Rule) -> tuple[Table, Rule] | None:
    """The sheet's report, and the rule with the report's columns filled in."""
    keys = {folded_header(header) for header in sheet.header}
    is_xml = sheet.form == "XML"
    for report in REPORTS.values():
        columns = {}
        for name, headers in (SHARED | dict(report.marks) | dict(report.extras)).items():
            choices = headers.split() + [_IN_XML.get(name, "")] * is_xml
            if found := [header for header in choices if header and folded_header(header) in keys]:
                columns[name] = found[:1]
        fits = (
            columns.keys() >= report.marks.keys()
            and columns.keys() & {"interval_start", "interval_end"}
            and columns.keys() & {"market", "item"}
        )
        if fits and _may_be(report, sheet, label, keys):
            mapped = replace(rule, columns=columns | dict(rule.columns), time_zone="UTC")
            return report.table, mapped
    return None


def _may_be(report: Report, sheet: Sheet, label: str, keys: set[str]) -> bool:
    """Reports of limits have the columns of transfers. Only their name rules them out."""
    if sheet.form == "XML":
        return sheet.name == report.name
    named = [_MARKETS.sub("", found["report"].upper()) for found in _NAME.finditer(label)]
    if "VALUE" not in report.marks["mw"]:
        return True
    if named:
        return named[-1] == report.name
    item = _first_item(sheet)
    if "limittype" in keys or "LIMIT" in item or "limit" in label.rpartition("/")[2].lower():
        return False
    is_forecast = not item or re.search("FCST|FORECAST|ADV", item) is not None
    return report.name != "SLD_ADV_FCST" or (
        is_forecast and "mkttype" in keys and not keys & _NOT_ADVISORY
    )


def _first_item(sheet: Sheet) -> str:
    names = {folded_header(name) for name in SHARED["item"].split()}
    _, row = next(sheet.rows(), (0, ())) if sheet.rows else (0, ())
    cells = zip(sheet.header, row, strict=False)
    return "".join(cell for name, cell in cells if folded_header(name) in names).strip().upper()
