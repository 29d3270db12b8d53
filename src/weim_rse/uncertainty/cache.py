"""Keeps results between builds, each under a hash of everything that it was made from."""

import contextlib
import hashlib
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from importlib.metadata import version
from pathlib import Path

import numpy as np

from weim_rse.uncertainty.compiled import SOURCE_DIGEST, Floats, Integers

Compute = Callable[[Integers], Floats]


@dataclass(frozen=True)
class FitCache:
    """A folder with a file per name, which holds only what the last build used. None keeps nothing.

    A file that is damaged, or cannot be written, costs time and nothing else.
    """

    folder: Path | None = None

    def fetch(
        self, name: str, keys: Callable[[], Iterable[bytes]], count: int, compute: Compute
    ) -> Floats:
        """A row for each of `count` keys. `compute` is given the places of those not held."""
        if self.folder is None or not count:
            return compute(np.arange(count))
        wanted = [hashlib.sha256(_engine_version() + key).digest() for key in keys()]
        path = self.folder / _file_name(name)
        places, held = _read(path)
        source = np.array([places.get(key, -1) for key in wanted])
        missing = np.flatnonzero(source < 0)
        if len(missing) == count:
            rows = compute(missing)
        else:
            rows = held[source]
            if len(missing):
                rows[missing] = compute(missing)
        if len(missing) or len(places) != count:
            _write(path, wanted, rows)
        return rows

    def keep_only(self, names: Collection[str]) -> None:
        """Remove every other file, such as a dropped area's or a killed build's."""
        kept = set(map(_file_name, names))
        if self.folder is not None and self.folder.is_dir():
            for path in self.folder.iterdir():
                if path.name not in kept:
                    path.unlink()


NO_CACHE = FitCache()


def _file_name(name: str) -> str:
    """Area codes are the user's text, so they stay out of paths."""
    return hashlib.sha256(name.encode()).hexdigest()[:20] + ".npz"


@cache
def _engine_version() -> bytes:
    libraries = [version(name).encode() for name in ("numba", "numpy", "statsmodels")]
    return hashlib.sha256(SOURCE_DIGEST + b"".join(libraries)).digest()


def _read(path: Path) -> tuple[dict[bytes, int], Floats]:
    try:
        # The archive's own checksums are verified as it is read.
        with path.open("rb") as file, np.load(file) as archive:
            keys, rows = archive["keys"], archive["rows"]
        return {key.tobytes(): place for place, key in enumerate(keys)}, rows
    except Exception:  # Damage shows as almost any kind of error.
        return {}, np.empty(0)


def _write(path: Path, keys: Sequence[bytes], rows: Floats) -> None:
    partial = path.with_suffix(".partial")
    with contextlib.suppress(OSError):
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            with partial.open("wb") as file:
                digests = np.frombuffer(b"".join(keys), np.uint8).reshape(-1, 32)
                np.savez(file, keys=digests, rows=rows)
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
