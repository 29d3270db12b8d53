"""Keeps parsed files between builds, under a hash of all that they were made from."""

import hashlib
import json
import re
import shutil
import uuid
import zlib
from collections.abc import Callable
from dataclasses import asdict, dataclass, field
from functools import cache, partial
from importlib.metadata import version
from pathlib import Path
from typing import Any

from weim_rse.inputs.findings import Fault, Finding
from weim_rse.inputs.store.row_files import Part
from weim_rse.inputs.tables import input_tables

_MANIFEST = "manifest.json"
_LIBRARIES = ("duckdb", "python-calamine", "tzdata", "charset-normalizer")
_OURS = re.compile(r"[0-9a-f]{32}(\.partial)?")


@dataclass
class SheetRecord:
    """What one file, archive member or worksheet was read as. All but the last is published."""

    source_file: str
    status: str
    table_name: str | None = None
    read_as: str | None = None
    # By their numbers, since a header is text from the file.
    ignored_columns: str | None = None
    row_count: int = 0
    span: list[int] = field(default_factory=list)
    areas: list[str] = field(default_factory=list)
    ignored_headers: str | None = None


@dataclass
class Entry:
    parts: list[Part] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    sheets: list[SheetRecord] = field(default_factory=list)
    # The mapping rules that fitted each member, as text, so that a change to them is noticed.
    rules: dict[str, list[str]] = field(default_factory=dict)

    def add(self, sheet: SheetRecord, *findings: Finding) -> None:
        self.sheets.append(sheet)
        self.findings += [found.at(sheet.table_name, sheet.source_file) for found in findings]


@cache
def reader_version() -> str:
    """A hash of the code that reads, its libraries and the declarations."""
    sources = sorted(Path(__file__).parents[1].rglob("*.py"))
    libraries = [version(name) for name in _LIBRARIES]
    digest = hashlib.sha256(repr((libraries, input_tables())).encode())
    for source in sources:
        digest.update(source.read_bytes())
    return digest.hexdigest()


class Cache:
    def __init__(self, root: Path, borrowed: Path | None = None) -> None:
        """Entries of a borrowed cache are used, but it is never changed."""
        root.mkdir(parents=True, exist_ok=True)
        self._root = root.absolute()
        self._borrowed = borrowed.absolute() if borrowed else None
        self._used: set[str] = set()

    def get(
        self,
        made_from: object,
        make: Callable[[Path], Entry],
        is_current: Callable[[Entry], bool] = lambda _: True,
    ) -> Entry:
        """The entry, made by filling a new folder unless a whole one is kept."""
        key = hashlib.sha256(ascii((reader_version(), made_from)).encode()).hexdigest()[:32]
        self._used.add(key)
        for root in filter(None, (self._root, self._borrowed)):
            entry = _read(root / key)
            # A refusal may have come from the machine, so the file gets another try.
            is_refused = entry and any(f.check_name == Fault.FILE.value for f in entry.findings)
            if entry and not is_refused and is_current(entry):
                return entry
        draft, final = self._root / f"{uuid.uuid4().hex}.partial", self._root / key
        draft.mkdir()
        try:
            entry = make(draft)
            _write(entry, draft)
            shutil.rmtree(final, ignore_errors=True)
            draft.rename(final)
        finally:
            shutil.rmtree(draft, ignore_errors=True)
        for part in entry.parts:
            part.path = final / part.path.name
        return entry

    def prune(self) -> None:
        """Remove the entries that this build did not use."""
        for path in self._root.iterdir():
            if _OURS.fullmatch(path.name) and path.name not in self._used:
                shutil.rmtree(path, ignore_errors=True)


def identity(part: Part) -> tuple[str, str, str]:
    """Changes whenever the part's rows may have."""
    return part.path.parent.name, part.path.name, part.rule


def _checksum(path: Path) -> int:
    total = 0
    with path.open("rb") as file:
        for block in iter(partial(file.read, 2**20), b""):
            total = zlib.crc32(block, total)
    return total


def _write(entry: Entry, folder: Path) -> None:
    kept = [path for part in entry.parts for path in (part.path, part.summary)]
    for path in set(folder.iterdir()) - set(kept):
        shutil.rmtree(path) if path.is_dir() else path.unlink()
    record = asdict(entry) | {"checksums": {path.name: _checksum(path) for path in kept}}
    text = json.dumps(record, default=lambda path: path.name).encode()
    (folder / _MANIFEST).write_bytes(b"%d\n%b" % (zlib.crc32(text), text))


def _read(folder: Path) -> Entry | None:
    """None if the entry is absent or damaged."""
    try:
        checksum, _, text = (folder / _MANIFEST).read_bytes().partition(b"\n")
        if int(checksum) != zlib.crc32(text):
            return None
        record: dict[str, Any] = json.loads(text)
        if any(_checksum(folder / name) != value for name, value in record["checksums"].items()):
            return None
    except (OSError, ValueError):
        return None
    return Entry(
        [Part(**part | {"path": folder / part["path"]}) for part in record["parts"]],
        [Finding(**finding) for finding in record["findings"]],
        [SheetRecord(**sheet) for sheet in record["sheets"]],
        record["rules"],
    )
