"""Finds the input files, and unpacks archives. A member's name never becomes a path."""

import gzip
import lzma
import os
import re
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from io import BufferedIOBase
from itertools import count
from pathlib import Path
from typing import IO

from weim_rse.errors import WeimError
from weim_rse.inputs import limits
from weim_rse.inputs.findings import Unreadable
from weim_rse.layout import SYNTHETIC_MARKER

# Hidden files, editors' locks and swap files, system litter and unfinished downloads.
_LITTER = re.compile(
    r"[.~].*|#.*#|.*~|.*\.(tmp|swp|lock|part|crdownload)|.*:zone\.identifier|icon\r|thumbs\.db"
    r"|desktop\.ini|__macosx|\$recycle\.bin|_success|_(common_)?metadata|"
    + re.escape(SYNTHETIC_MARKER),
    re.IGNORECASE | re.DOTALL,
)
_MAPPING = re.compile(r"(.*[._ -])?mappings?\.ya?ml", re.IGNORECASE)
_OUTPUT_PARTS = {"build", "releases", "current", "demo_input"}
DAMAGE = (
    zipfile.BadZipFile,
    gzip.BadGzipFile,
    zlib.error,
    lzma.LZMAError,
    EOFError,
    NotImplementedError,
    UnicodeDecodeError,
)
_DATA_SUFFIXES = {"", ".csv", ".tsv", ".tab", ".txt", ".dat", ".xml", ".parquet", ".pq"}
_DATA_SUFFIXES |= {".xlsx", ".xlsm", ".xls", ".gz", ".gzip", ".zip"}


def is_litter(name: str) -> bool:
    return _LITTER.fullmatch(name) is not None


def is_mapping(path: Path) -> bool:
    return _MAPPING.fullmatch(path.name) is not None and not is_litter(path.name)


def input_files(folder: Path) -> list[Path]:
    """The files under the folder. For one file, that file and the mapping files beside it."""
    if folder.is_file():
        beside = [path for path in folder.parent.iterdir() if is_mapping(path) and path.is_file()]
        return sorted({folder, *beside})
    if not folder.is_dir():
        raise WeimError(f"The input folder {folder} does not exist.")
    files = []
    for path in _walk(folder, {folder.resolve()}):
        files.append(path)
        if len(files) > limits.FILES:
            raise WeimError(f"{folder} holds over {limits.FILES:,} files. Is it the right folder?")
    if not files:
        raise WeimError(f"The input folder {folder} is empty: it holds no files to read.")
    return files


def _walk(folder: Path, seen: set[Path]) -> Iterator[Path]:
    is_output = _is_output(folder)
    for path in sorted(folder.iterdir()):
        if is_litter(path.name) or (is_output and path.name in _OUTPUT_PARTS):
            continue
        if path.is_dir():
            if not _is_output(path) and path.resolve() not in seen:
                seen.add(path.resolve())
                yield from _walk(path, seen)
        elif path.is_file():
            yield path
        elif not path.exists():
            raise WeimError(f"{path} is a link to nothing. Mend it or remove it.")


def _is_output(folder: Path) -> bool:
    marks = ("build/weim_build.duckdb", "build/cache/inputs", "current/weim.duckdb")
    return any((folder / mark).exists() for mark in marks)


def label(path: Path, folder: Path) -> str:
    """The file's name as messages and mapping patterns know it."""
    relative = path.name if folder.is_file() else path.relative_to(folder).as_posix()
    return os.fsencode(relative).decode("utf-8", "backslashreplace")


@dataclass(frozen=True)
class Member:
    # The file's label, then `/` and its name in each zip that holds it.
    label: str
    # Where its bytes are, or None if its name says that it is not data.
    path: Path | None


def first_bytes(path: Path, size: int) -> bytes:
    with path.open("rb") as file:
        return file.read(size)


def is_data(name: str) -> bool:
    return Path(name).suffix.lower() in _DATA_SUFFIXES


class Unpacker:
    """Unpacks one input file. The limits cover all its levels together."""

    def __init__(self, path: Path, scratch: Path) -> None:
        self._scratch = scratch
        self._numbers = count(1)
        by_ratio = max(path.stat().st_size * limits.EXPANSION, limits.UNPACKED_BYTES_ALLOWED)
        self._allowed = self._room = min(by_ratio, limits.FILE_BYTES)

    def members(self, path: Path, label: str, depth: int = 0) -> Iterator[Member]:
        magic = first_bytes(path, 4)
        is_gzip = magic[:2] == b"\x1f\x8b"
        if not is_gzip and magic not in (b"PK\x03\x04", b"PK\x05\x06"):
            yield Member(label, path)
            return
        try:
            if is_gzip:
                _refuse_depth(depth)
                with gzip.open(path) as stream:
                    yield from self._inner(stream, label, depth)
            else:
                yield from self._zip_members(path, label, depth)
        except DAMAGE as error:
            raise Unreadable(
                f"a damaged or cut-off archive ({error}); download or save it again"
            ) from None

    def _zip_members(self, path: Path, label: str, depth: int) -> Iterator[Member]:
        with zipfile.ZipFile(path) as archive:
            entries = archive.infolist()
            self._refuse_size(sum(entry.file_size for entry in entries))
            if any(entry.filename == "xl/workbook.xml" for entry in entries):
                yield Member(label, path)
                return
            _refuse_depth(depth)
            if len(entries) > limits.ARCHIVE_MEMBERS:
                raise Unreadable(f"over {limits.ARCHIVE_MEMBERS:,} files in one archive; split it")
            for entry in sorted(entries, key=lambda entry: entry.filename):
                names = entry.filename.replace("\\", "/").split("/")
                names = [name for name in names if name not in ("", ".", "..")]
                if entry.is_dir() or any(map(is_litter, names)):
                    continue
                inner = "/".join([label, *names])
                if not is_data(inner):
                    yield Member(inner, None)
                elif entry.flag_bits & 1:
                    raise Unreadable("an archive with a password; unpack it into the folder")
                elif entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                    # Other methods unpack a block whole, before any limit can apply.
                    raise Unreadable("a zip that is not deflated; unpack it into the folder")
                else:
                    with archive.open(entry) as stream:
                        yield from self._inner(stream, inner, depth)

    def _inner(
        self, stream: IO[bytes] | BufferedIOBase, label: str, depth: int
    ) -> Iterator[Member]:
        number = next(self._numbers)
        if number > limits.ARCHIVE_MEMBERS:
            raise Unreadable(f"over {limits.ARCHIVE_MEMBERS:,} files in one archive; split it")
        path = self._scratch / f"member_{number}"
        with path.open("wb") as file:
            while block := stream.read(2**20):
                self._refuse_size(len(block))
                self._room -= len(block)
                file.write(block)
        yield from self.members(path, label, depth + 1)
        path.unlink()

    def _refuse_size(self, size: int) -> None:
        if size > self._room:
            raise Unreadable(
                f"an archive that unpacks to over {self._allowed / 2**20:,.0f} MB, the limit for "
                "its size; if it is real data, unpack it into the folder"
            )


def _refuse_depth(depth: int) -> None:
    if depth >= limits.ARCHIVE_DEPTH:
        raise Unreadable(f"archives nested over {limits.ARCHIVE_DEPTH} deep; unpack the outer one")
