"""Writes the demo as an input folder."""

import hashlib
import shutil
from collections import defaultdict
from pathlib import Path

import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet

from weim_rse.demo.size import parse_size
from weim_rse.discovery import submodules
from weim_rse.errors import WeimError
from weim_rse.layout import SYNTHETIC_MARKER

# Smaller tables are written as CSV, so that they can be read as examples.
_MOST_CSV_ROWS = 5_000


def ensure_demo(folder: Path, size: str) -> None:
    """Write the demo into the folder, unless it is there already. Only a demo is ever replaced."""
    parsed = parse_size(size)
    label = (
        "Everything in this folder is synthetic, and a release built from it is marked so.\n"
        f"Size {size}, generator {_fingerprint()}.\n"
    )
    marker = folder / SYNTHETIC_MARKER
    if marker.exists():
        if marker.read_text(encoding="utf-8") == label:
            return
        shutil.rmtree(folder)
    elif folder.exists() and any(folder.iterdir()):
        raise WeimError(f"{folder} holds files that are not a demo. Choose an empty folder.")
    folder.mkdir(parents=True, exist_ok=True)
    # Marked first, so that a half-written demo can neither pass as real nor as complete.
    marker.write_text("Synthetic, and unfinished.\n", encoding="utf-8")

    from weim_rse.demo.market import make_market

    market = make_market(parsed)
    for module in submodules("weim_rse.demo.tables"):
        parts: dict[str, list[pa.Table]] = defaultdict(list)
        for name, rows in module.generate(market):
            parts[name].append(rows)
        for name, tables in parts.items():
            _write(pa.concat_tables(tables, promote_options="permissive"), folder / name)
    marker.write_text(label, encoding="utf-8")


def _write(table: pa.Table, stem: Path) -> None:
    if table.num_rows <= _MOST_CSV_ROWS:
        pyarrow.csv.write_csv(table, stem.with_suffix(".csv"))
    else:
        pyarrow.parquet.write_table(
            table, stem.with_suffix(".parquet"), row_group_size=122_880, store_schema=False
        )


def _fingerprint() -> str:
    sources = sorted(Path(__file__).parent.rglob("*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:12]
