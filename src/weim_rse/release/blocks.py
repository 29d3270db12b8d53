"""Stores a folder in little room, as the blocks in which its files differ from a release's."""

import json
import zlib
from functools import partial
from pathlib import Path
from typing import Any

from weim_rse.parallel import map_pieces
from weim_rse.release.read import read_json

_BLOCK_BYTES = 2**18
_INDEX = "blocks.json"


def store(folder: Path, release: Path, into: Path) -> None:
    """Record the files of `folder`. The release has a file of each of their names."""
    names = [p.relative_to(folder).as_posix() for p in folder.rglob("*") if p.is_file()]
    entries = map_pieces(partial(_store_file, folder, release, into), names)
    (into / _INDEX).write_text(json.dumps(dict(zip(names, entries, strict=True))), "utf-8")


def restore(stored: Path, release: Path, folder: Path) -> bool:
    """Write the files into `folder` again. Return whether every byte is as it was."""
    files = list(read_json(stored / _INDEX).items())
    try:
        return bool(files) and all(
            list(map_pieces(partial(_restore_file, stored, release, folder), files))
        )
    except (KeyError, TypeError, OSError):
        return False


def _store_file(folder: Path, release: Path, into: Path, name: str) -> dict[str, Any]:
    own, size, checksum = [], 0, 0
    (into / name).parent.mkdir(parents=True, exist_ok=True)
    with (
        (folder / name).open("rb") as file,
        (release / name).open("rb") as released,
        (into / name).open("wb") as differing,
    ):
        while block := file.read(_BLOCK_BYTES):
            if block != released.read(len(block)):
                own.append(size)
                differing.write(block)
            size, checksum = size + len(block), zlib.crc32(block, checksum)
    return {"size": size, "checksum": checksum, "own": own}


def _restore_file(stored: Path, release: Path, folder: Path, item: tuple[str, Any]) -> bool:
    name, entry = item
    own, checksum = set(entry["own"]), 0
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    with (
        (stored / name).open("rb") as differing,
        (release / name).open("rb") as released,
        (folder / name).open("wb") as file,
    ):
        for start in range(0, entry["size"], _BLOCK_BYTES):
            released.seek(start)
            source = differing if start in own else released
            block = source.read(min(_BLOCK_BYTES, entry["size"] - start))
            file.write(block)
            checksum = zlib.crc32(block, checksum)
    return bool(checksum == entry["checksum"])
