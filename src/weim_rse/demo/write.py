"""Writes the demo as an input folder, and never deletes or overwrites a file of the user's."""

import hashlib
import re
import shutil
from collections import defaultdict
from pathlib import Path
from tempfile import mkdtemp

import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet

from weim_rse.demo.size import Size, parse_size
from weim_rse.discovery import submodules
from weim_rse.errors import WeimError
from weim_rse.layout import SYNTHETIC_MARKER

# Smaller tables are written as CSV, so that they can be read as examples.
_MOST_CSV_ROWS = 5_000
_HEADING = "Everything in this folder is synthetic, and a release built from it is marked so.\n"
_UNFINISHED = "Synthetic, and unfinished.\n"
# The marker lists the demo's files, each after its SHA-256.
_LISTED = re.compile(r"^([0-9a-f]{64})  (.+)$", re.MULTILINE)
_DRAFT = ".demo_draft"


def ensure_demo(folder: Path, size: str) -> None:
    """Write the demo into the folder, unless it is there already. Only a demo is ever replaced."""
    parsed = parse_size(size)
    label = f"{_HEADING}Size {size}, generator {_fingerprint()}.\n"
    marker, draft = folder / SYNTHETIC_MARKER, folder / _DRAFT
    earlier = marker.read_text(encoding="utf-8", errors="replace") if marker.exists() else ""
    if earlier.startswith(label):
        return
    is_demo = earlier.startswith((_HEADING, _UNFINISHED))
    if not is_demo and folder.exists() and any(path != draft for path in folder.iterdir()):
        raise WeimError(f"{folder} holds files that are not a demo. Choose an empty folder.")
    listed = {(name, digest) for digest, name in _LISTED.findall(earlier)}
    names = {name for name, _ in listed}
    ours = {p.name for p in folder.glob("*") if p.name in names and _entry(p) in listed}

    shutil.rmtree(draft, ignore_errors=True)
    draft.mkdir(parents=True)
    try:
        made = _generate(parsed, draft)
        twins = [f"{path.stem}{kind}" for path in made for kind in (".csv", ".parquet")]
        in_the_way = [folder / n for n in twins if n not in ours and (folder / n).exists()]
        if in_the_way and listed:
            raise WeimError(
                f"{in_the_way[0]} is not as the demo wrote it. Move it, or choose another folder."
            )
        entries = set(map(_entry, made))
        _set_aside(folder, in_the_way)
        # Marked first, so that a half-written demo can neither pass as real nor as complete.
        marker.write_text(_UNFINISHED + _listing(listed | entries), encoding="utf-8")
        for name in ours:
            (folder / name).unlink()
        for path in made:
            path.rename(folder / path.name)
        marker.write_text(label + _listing(entries), encoding="utf-8")
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def _set_aside(folder: Path, paths: list[Path]) -> None:
    """A marker with no list cannot tell our files from edited ones. Builds skip hidden folders."""
    if paths:
        aside = Path(mkdtemp(prefix=".earlier_demo_", dir=folder))
        for path in paths:
            path.rename(aside / path.name)


def _generate(size: Size, folder: Path) -> list[Path]:
    from weim_rse.demo.market import make_market

    market = make_market(size)
    for module in submodules("weim_rse.demo.tables"):
        parts: dict[str, list[pa.Table]] = defaultdict(list)
        for name, rows in module.generate(market):
            parts[name].append(rows)
        for name, tables in parts.items():
            _write(pa.concat_tables(tables, promote_options="permissive"), folder / name)
    return sorted(folder.iterdir())


def _write(table: pa.Table, stem: Path) -> None:
    if table.num_rows <= _MOST_CSV_ROWS:
        pyarrow.csv.write_csv(table, stem.with_suffix(".csv"))
    else:
        pyarrow.parquet.write_table(
            table,
            stem.with_suffix(".parquet"),
            row_group_size=122_880,
            compression="zstd",
            store_schema=False,
        )


def _entry(path: Path) -> tuple[str, str]:
    with path.open("rb") as file:
        return path.name, hashlib.file_digest(file, "sha256").hexdigest()


def _listing(entries: set[tuple[str, str]]) -> str:
    return "".join(f"{digest}  {name}\n" for name, digest in sorted(entries))


def _fingerprint() -> str:
    sources = sorted(Path(__file__).parent.rglob("*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:12]
