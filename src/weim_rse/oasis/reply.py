"""Tells an OASIS error reply from data. A failure arrives as HTTP 200, with XML in the zip."""

from xml.etree.ElementTree import ParseError

from defusedxml.ElementTree import fromstring

NO_DATA = 1000
# About how long OASIS keeps a day. For an older one, "no data" says nothing of the day.
RETENTION_MONTHS = 39

# An error reply is under 1 kB. Anything much larger is data, and is not parsed here.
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
