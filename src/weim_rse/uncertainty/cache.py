"""A released name. Fits are now kept by month in the build database, as other tables are."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from weim_rse.uncertainty.compiled import Floats, Integers


@dataclass(frozen=True)
class FitCache:
    """Keeps nothing, so every fit is made afresh."""

    folder: Path | None = None

    def fetch(
        self,
        name: str,
        keys: Callable[[], Iterable[bytes]],
        count: int,
        compute: Callable[[Integers], Floats],
    ) -> Floats:
        return compute(np.arange(count))

    def keep_only(self, names: Collection[str] = ()) -> None:
        """Remove the files that an earlier release kept."""
        for path in self.folder.glob("*.npz") if self.folder else ():
            path.unlink()


NO_CACHE = FitCache()
