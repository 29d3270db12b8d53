"""Which trade dates a download of transfer limits vouches for.

An unlimited interval has no row, so only the file's name can tell a quiet day from one that was
never asked for.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta

from dateutil.relativedelta import relativedelta

from weim_rse.inputs.findings import Finding, Notice, warning
from weim_rse.inputs.oasis.recognise import DownloadName, download_names
from weim_rse.inputs.oasis.reports import LIMITS, NO_DATA, RETENTION_MONTHS
from weim_rse.inputs.store.cache import SheetRecord
from weim_rse.inputs.store.row_files import trade_date

_DAY = timedelta(1)
# The monitor shows failures in every month. So many days with no limit in any area mean that the
# report has changed, and not that nobody failed.
_SILENT_DAYS = 14
_MARKETS = {"RTD": ["RTD"], "RTPD": ["FMM"], "FMM": ["FMM"], "ALL": ["FMM", "RTD"]}
# OASIS writes N where the request named no market.
_MARKETS["N"] = _MARKETS["ALL"]


@dataclass(frozen=True)
class LimitDownload:
    source_file: str
    market: str
    start_date: date
    end_date: date
    # Whether every area was asked for. If not, only `areas` are known to have been.
    is_all_areas: bool
    areas: list[str]
    # Whether it is one of too many replies of "no data" to be believed.
    is_silent: bool = False


def limit_downloads(sheets: Sequence[SheetRecord]) -> list[LimitDownload]:
    members: dict[tuple[str, DownloadName], list[SheetRecord]] = defaultdict(list)
    for sheet in sheets:
        if names := [n for n in download_names(sheet.source_file) if n.report == LIMITS]:
            archive = sheet.source_file.partition(f"{names[0].stamp:%Y%m%d_%H_%M_%S}")[0]
            members[archive, names[0]].append(sheet)
    areas = {key: sorted({a for s in own for a in s.areas}) for key, own in members.items()}
    # A request is for one area or for all, and OASIS's own names do not say which.
    seen = [own for (_, name), own in areas.items() if own and "ALL" not in name.filters[1:]]
    usual = sorted({own[0] for own in seen}) if all(len(own) == 1 for own in seen) else []
    downloads = []
    for key, own in members.items():
        name = key[1]
        if not name.filters or not (days := _whole_days(name, own)):
            continue
        asked = areas[key] or usual
        is_all = "ALL" in name.filters[1:] or len(areas[key]) > 1 or not asked
        downloads += [
            LimitDownload(sheet.source_file, market, *days, is_all, asked)
            for sheet in own
            for market in _MARKETS.get(name.filters[0], [])
        ]
    return downloads


def with_silences(
    downloads: list[LimitDownload], sheets: Sequence[SheetRecord]
) -> tuple[list[LimitDownload], list[Finding]]:
    """Mark each long run of empty days. Only a download with rows ends a run: a gap does not."""
    spans = {s.source_file: s.span for s in sheets if s.table_name == LIMITS and s.span}
    heard = [(trade_date(first), trade_date(last)) for first, last in spans.values()]
    heard += [(own.start_date, own.end_date) for own in downloads if own.source_file in spans]
    runs: dict[int, list[LimitDownload]] = defaultdict(list)
    for own in downloads:
        if own.is_all_areas and not any(a <= own.start_date <= b for a, b in heard):
            runs[sum(last < own.start_date for _, last in heard)].append(own)
    silent: set[str] = set()
    findings = []
    for _, run in sorted(runs.items()):
        if len(days := {own.start_date for own in run}) >= _SILENT_DAYS:
            silent |= {own.source_file for own in run}
            template = "no data on {:,} days in a row, from {} to {}"
            found = warning(Notice.OASIS_SILENCE, template, len(days), min(days), max(days))
            findings.append(replace(found, table_name=LIMITS, file=LIMITS, row_count=len(days)))
    return [replace(own, is_silent=own.source_file in silent) for own in downloads], findings


def _whole_days(name: DownloadName, sheets: list[SheetRecord]) -> tuple[date, date] | None:
    """The first and last of the days that were over, and still kept, when it was downloaded."""
    # The second date is the midnight that ends the request, or a single day's own date.
    first, last = name.start, max(name.start, name.end - _DAY)
    spans = [sheet.span for sheet in sheets if sheet.span]
    dates = [trade_date(seconds) for span in spans for seconds in span]
    if not all(sheet.table_name == LIMITS or _is_no_data(sheet) for sheet in sheets):
        return None
    # Rows on other days show that the name is not the request's.
    if not all(name.start <= day <= name.end for day in dates):
        return None
    # One bad day can empty a longer request.
    if first < last and (not dates or any(map(_is_no_data, sheets))):
        return None
    downloaded = name.stamp.date()
    oldest = min([downloaded - relativedelta(months=RETENTION_MONTHS), *dates])
    first, last = max(first, oldest), min(last, downloaded - _DAY)
    return (first, last) if first <= last else None


def _is_no_data(sheet: SheetRecord) -> bool:
    return (sheet.read_as or "").startswith(f"OASIS error {NO_DATA}:")
