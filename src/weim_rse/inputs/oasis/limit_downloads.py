"""Which trade dates a download of transfer limits vouches for.

An unlimited interval has no row, so only the file's name can tell a quiet day from one that was
never asked for.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, timedelta

from dateutil.relativedelta import relativedelta

from weim_rse.inputs.oasis.recognise import DownloadName, download_names
from weim_rse.inputs.oasis.reports import LIMITS
from weim_rse.inputs.store.cache import SheetRecord
from weim_rse.inputs.store.row_files import trade_date
from weim_rse.oasis.reply import NO_DATA, RETENTION_MONTHS

_DAY = timedelta(1)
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


def limit_downloads(sheets: Iterable[SheetRecord]) -> list[LimitDownload]:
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
