"""OASIS's XML: an error reply, or a sheet for each report. Entities are never expanded."""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache, partial
from pathlib import Path
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring, iterparse

from weim_rse.inputs.findings import Unreadable
from weim_rse.inputs.oasis.reports import HEADERS
from weim_rse.inputs.open.sheet import Rows, Sheet
from weim_rse.inputs.words import folded_header

_DEEPEST = 50
_MOST_REPORTS = 20
# An error reply is under 1 kB. Anything much larger is data, and is not parsed whole.
LARGEST_ERROR_BYTES = 65_536


def read_error(xml_bytes: bytes) -> tuple[int, str] | None:
    """The code and description of an error reply; None for anything else, CSV included."""
    if len(xml_bytes) > LARGEST_ERROR_BYTES:
        return None
    try:
        root = fromstring(xml_bytes.lstrip())
    except (ParseError, ValueError, LookupError):
        return None
    code = (root.findtext(".//{*}ERR_CODE") or "").strip()
    if not code.isdecimal():
        return None
    return int(code), (root.findtext(".//{*}ERR_DESC") or "").strip()


def xml_sheets(path: Path) -> Iterator[Sheet]:
    fields: dict[str, set[str]] = defaultdict(set)
    for record in _records(path):
        fields[record.get("REPORT", "")].update(record)
        if len(fields) > _MOST_REPORTS:
            raise Unreadable(f"over {_MOST_REPORTS} reports in one XML file; download them as CSV")
    if not fields:
        raise Unreadable("XML or HTML that holds no OASIS report; download it again")
    for report, names in fields.items():
        header = sorted(names)
        yield Sheet("XML", header, name=report, rows=partial(_rows, path, report, header))


def _rows(path: Path, report: str, header: list[str]) -> Rows:
    """Rows are numbered by their REPORT_DATA element."""
    for number, record in enumerate(_records(path), 1):
        if record.get("REPORT", "") == report:
            yield number, [record.get(name, "") for name in header]


def _records(path: Path) -> Iterator[dict[str, str]]:
    """Each REPORT_DATA's fields, over those of its REPORT_HEADER."""
    heading: dict[str, str] = {}
    fields: dict[str, str] = {}
    parents: list[Element] = []
    try:
        with path.open("rb") as file:
            for event, element in iterparse(file, ("start", "end"), forbid_dtd=True):
                if event == "start":
                    parents.append(element)
                    if len(parents) > _DEEPEST:
                        raise Unreadable(f"XML nested over {_DEEPEST} deep; download it as CSV")
                    continue
                parents.pop()
                name = element.tag.rpartition("}")[2]
                if name == "REPORT_HEADER":
                    heading, fields = fields, {}
                elif name == "REPORT_DATA":
                    yield heading | fields
                    fields = {}
                elif _is_wanted(name):
                    fields[name] = (element.text or "").strip()
                if parents:
                    parents[-1].clear()  # So that memory does not grow with the file.
    except DefusedXmlException:
        raise Unreadable("XML with a DTD or entities, which OASIS never sends; remove it") from None
    except (ParseError, LookupError, ValueError) as error:
        raise Unreadable(f"damaged or cut-off XML ({error}); download it again") from None


@lru_cache(maxsize=1024)
def _is_wanted(name: str) -> bool:
    return name in ("REPORT", "RESOURCE_NAME") or (
        name.isupper() and folded_header(name) in HEADERS
    )
