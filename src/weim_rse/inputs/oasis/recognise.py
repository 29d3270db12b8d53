"""Knows an OASIS report by its columns, unless a column, an item or a name says otherwise."""

import calendar
import re
from dataclasses import dataclass, replace
from datetime import date, datetime

from weim_rse.inputs.cells.zones import PACIFIC
from weim_rse.inputs.declaration import Table
from weim_rse.inputs.findings import Unreadable, printable
from weim_rse.inputs.oasis.reports import ADVISORY, FLEXIBILITY, LIMITS, REPORTS, Report
from weim_rse.inputs.open.mapping import Rule
from weim_rse.inputs.open.sheet import Sheet
from weim_rse.inputs.words import folded_header

_NAME = re.compile(
    r"(\d{8})_(\d{8})_(\w+?)((?:_(?:N|ALL|RTM|RTD|RTPD|FMM|HASP|DAM|2DA|7DA|ACTUAL|15MIN|HOURLY)"
    r"(?:_\w+?)?)?)_(\d{8}_\d\d_\d\d_\d\d)_V\d+"
)
# The word, and not "delimited" or "unlimited".
_LIMIT = re.compile(r"(?i:limits?)(?![a-z]|E[DR])")
# A limit of nines means that there is none. `sums.sql` drops it, so it must not be read as blank.
_NINES = {sign + "9" * digits: sign + "9999" for sign in ("", "-") for digits in (4, 5, 6)}
# An XML download gives every report's area and value alike.
_IN_XML = {"area": ["RESOURCE_NAME"], "mw": ["VALUE"]}
# Columns that divide a report's rows. One that a report lacks shows that the file is another.
_DIVIDERS = {
    folded_header(header)
    for report in REPORTS.values()
    for name in ("kind", "tie", "from_area", "to_area", "snapshot", "ramp", "issued_at")
    for header in report.fields.get(name, [])
}
# Columns and words that say nothing of what a file holds, or nothing against advisory load.
_PLAIN_COLUMNS = re.compile(r"(opr|interval|trade).*|group|pos|label|uom|")
_PLAIN_WORDS = {"csv", "txt", "zip", "xlsx", "parquet", "oasis", "caiso", "download", "copy"}
_PLAIN_WORDS |= {"data", "file", "rtpd", "fmm", "load", "demand", "forecast", "fcst"}
_PLAIN_WORDS |= {month.lower() for month in (*calendar.month_name, *calendar.month_abbr)}


@dataclass(frozen=True)
class DownloadName:
    """What OASIS's name for a file says: `<start>_<end>_<report>_<filters>_<stamp>_v<n>`."""

    start: date
    end: date
    report: str
    filters: tuple[str, ...]
    # When it was downloaded. OASIS stamps names in Pacific time.
    stamp: datetime


def download_names(label: str) -> list[DownloadName]:
    """The names in a file's path, an archive's before its member's."""
    names = []
    for start, end, report, filters, stamp in _NAME.findall(label.upper()):
        try:
            days = date.fromisoformat(start), date.fromisoformat(end)
            time = datetime.strptime(stamp, "%Y%m%d_%H_%M_%S").replace(tzinfo=PACIFIC)
        except ValueError:
            continue
        names.append(DownloadName(*days, report, tuple(filters.split("_")[1:]), time))
    return names


def is_download(label: str) -> bool:
    """Whether the name shows a download, which must be read or else stop the build."""
    return _NAME.search(label.upper()) is not None or FLEXIBILITY in label.upper()


def download_stamp(label: str) -> str | None:
    return next((name.stamp.isoformat() for name in download_names(label)), None)


def recognise(sheet: Sheet, label: str, rule: Rule) -> tuple[Table, Rule] | None:
    """The sheet's report, and the rule with the report's columns filled in."""
    keys = {folded_header(header) for header in sheet.header}
    stated = _stated_report(sheet, label)
    for report in (r for r in REPORTS.values() if stated in (None, r.name)):
        columns = {}
        for name, headers in report.fields.items():
            choices = headers + _IN_XML.get(name, []) * (sheet.form == "XML")
            if found := [header for header in choices if folded_header(header) in keys]:
                columns[name] = found[:1]
        own = {folded_header(header) for headers in report.fields.values() for header in headers}
        fits = (
            columns.keys() >= report.marks.keys()
            and columns.keys() & {"interval_start", "interval_end"}
            and columns.keys() & {"market", "item", "snapshot", "issued_at"}
            and not (keys - own) & _DIVIDERS
        )
        if fits and (stated or _is_likely(report, sheet, label, columns, keys - own)):
            mapped = replace(rule, columns=columns | dict(rule.columns), time_zone="UTC")
            if report.name == LIMITS:
                mapped = replace(mapped, aliases={"mw": _NINES, **rule.aliases})
            return report.table, mapped
    if stated == FLEXIBILITY and keys:
        raise unknown_layout(f"the columns {printable(', '.join(sheet.header), 300)}")
    return None


def unknown_layout(seen: str) -> Unreadable:
    """The flexibility inputs decide verdicts and are known only on paper: nothing is guessed."""
    return Unreadable(
        f"{FLEXIBILITY} in a layout that is not known: it has {seen}. Read it into "
        "reported_requirements with a mapping file, or remove it (see docs/oasis.md)"
    )


def _stated_report(sheet: Sheet, label: str) -> str | None:
    """The report that an XML header or the file's name gives, which may be one that is not read."""
    if sheet.form == "XML":
        return sheet.name
    if named := _NAME.findall(label.upper()):
        return str(named[-1][2])
    in_name = [name for name in REPORTS if name in label.rpartition("/")[2].upper()]
    # Reports of limits on ties start with the name of another report.
    return max(in_name, key=len, default=None) if not _LIMIT.search(label) else None


def _is_likely(
    report: Report, sheet: Sheet, label: str, columns: dict[str, list[str]], others: set[str]
) -> bool:
    """Whether nothing speaks against a guess that rests on the columns alone."""
    keys = [folded_header(header) for header in sheet.header]
    items = {
        i for name in columns.get("item", []) for i in sheet.sample(keys.index(folded_header(name)))
    }
    if report.name == FLEXIBILITY:
        return "requirement_mw" in columns or any(report.has_item(i, "VALUE") for i in items)
    is_of_limits = any(
        map(_LIMIT.search, [label, *(h for h in sheet.header if folded_header(h) in others)])
    )
    if is_of_limits and "TRANSFER" in report.name and report.name != LIMITS:
        return False
    if items and not any(report.has_item(item, columns["mw"][0]) for item in items):
        return False
    if report.name != ADVISORY:
        return True
    # An area and a value are all that it has, as do many other reports.
    words = set(re.findall(r"[a-z]{3,}", label.rpartition("/")[2].lower()))
    if "run_start" in columns or "ADV" in " ".join(items).upper() or words & {"adv", "advisory"}:
        return True
    is_plain = words <= _PLAIN_WORDS and all(map(_PLAIN_COLUMNS.fullmatch, others))
    return is_plain and columns.get("market") == ["MKT_TYPE"]
