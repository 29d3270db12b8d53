"""Asks OASIS for one report, at its pace, and tells data from "no data" from failure."""

import io
import time
import zipfile
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from urllib.parse import urlencode, urljoin

import requests
import tenacity

from weim_rse.inputs.oasis.reports import NO_DATA
from weim_rse.inputs.oasis.xml import LARGEST_ERROR_BYTES, read_error

# A timeout, six kinds of server trouble, and a report that is still being built.
_PASSING_ERRORS = {1003, 1007, 1008, 1009, 1010, 1012, 1013, 1015}
# A timeout, and too many days.
_TOO_LONG_ERRORS = {1003, 1004}
_TIMEOUT_SECONDS = (15, 300)
_MOST_BYTES = 2**29
_MOST_REDIRECTS = 5


class _RequestError(Exception):
    def __init__(self, message: str, *, is_too_long: bool = False, code: int = 0) -> None:
        super().__init__(message)
        # OASIS's own error code, if it sent one.
        self.code = code
        # Whether a request for fewer days might succeed.
        self.is_too_long = is_too_long


class RefusedError(_RequestError):
    """OASIS will not answer this request, however often it is asked."""


class UnavailableError(_RequestError):
    """OASIS did not answer this time."""


@dataclass(frozen=True)
class Download:
    content: bytes
    # The files in the zip, whose names carry OASIS's download stamp.
    members: list[str]
    has_data: bool = True


class Client:
    def __init__(self, url: str, pause_seconds: float, attempts: int) -> None:
        self._url = url
        self._pause_seconds = pause_seconds
        self._next_request = 0.0
        self._retrying = tenacity.Retrying(
            retry=tenacity.retry_if_exception_type(UnavailableError),
            stop=tenacity.stop_after_attempt(attempts),
            # A 429 carries no Retry-After.
            wait=tenacity.wait_exponential(multiplier=2 * pause_seconds, max=300),
            reraise=True,
        )

    def get(self, parameters: Mapping[str, str]) -> Download | None:
        """The zip, or None if OASIS has no data."""
        reply = self.ask(parameters)
        return reply if reply.has_data else None

    def ask(self, parameters: Mapping[str, str]) -> Download:
        """The zip, which may only say that there is no data."""
        return self._retrying(lambda: _classify(self._request(parameters)))

    def _request(self, parameters: Mapping[str, str]) -> bytes:
        """Redirects are followed here, since each is a request and must keep the pause."""
        url, query = self._url, urlencode(parameters, safe=":")
        cookies = requests.cookies.RequestsCookieJar()
        for _ in range(_MOST_REDIRECTS + 1):
            time.sleep(max(0.0, self._next_request - time.monotonic()))
            try:
                with requests.get(
                    url,
                    query,
                    cookies=cookies,
                    timeout=_TIMEOUT_SECONDS,
                    stream=True,
                    allow_redirects=False,
                ) as reply:
                    if not reply.is_redirect:
                        return _body(reply)
                    url, query = urljoin(reply.url, reply.headers["location"]), ""
                    cookies.update(reply.cookies)
            except ValueError as error:
                raise RefusedError(f"the address is not usable: {error}") from None
            except requests.RequestException as error:
                raise UnavailableError(f"no whole reply ({type(error).__name__})") from None
            finally:
                self._next_request = time.monotonic() + self._pause_seconds
        raise RefusedError(f"over {_MOST_REDIRECTS} redirects")


def _body(reply: requests.Response) -> bytes:
    if reply.status_code in (408, 429) or reply.status_code >= 500:
        raise UnavailableError(f"HTTP {reply.status_code}")
    if reply.status_code != 200:
        raise RefusedError(f"HTTP {reply.status_code}")
    body = bytearray()
    for chunk in reply.iter_content(2**16):
        body += chunk
        if len(body) > _MOST_BYTES:
            raise RefusedError(f"the reply is over {_MOST_BYTES >> 20} MiB")
    return bytes(body)


def _classify(content: bytes) -> Download:
    """A failure arrives as HTTP 200, with XML in the zip, sometimes under a normal name."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            members = archive.infolist()
            if sum(member.file_size for member in members) > 8 * _MOST_BYTES:
                raise RefusedError("the reply expands to more than any report could")
            if not any(member.file_size for member in members) or archive.testzip():
                raise UnavailableError("the zip is empty or damaged")
            small = [archive.read(m) for m in members if m.file_size <= LARGEST_ERROR_BYTES]
    except (zipfile.BadZipFile, zlib.error, EOFError):
        raise UnavailableError("the reply is not a whole zip") from None
    errors = [error for text in small if b"ERR_CODE" in text and (error := read_error(text))]
    for code, description in errors:
        if code != NO_DATA:
            kind = UnavailableError if code in _PASSING_ERRORS else RefusedError
            message = f"OASIS error {code}: {description}"
            raise kind(message, is_too_long=code in _TOO_LONG_ERRORS, code=code)
    return Download(content, [member.filename for member in members], len(errors) < len(members))
