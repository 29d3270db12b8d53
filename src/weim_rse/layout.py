"""Where things are: the dbt project, and the parts of an output folder."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Self

# Stamped on releases and the build database. See docs/running.md before raising it.
FORMAT_VERSION = 1

# dbt's name for the output folder's own database. Any other is a user's, in which we are a guest.
OWN_DATABASE = "weim_build"

# An input folder that holds this file gives a release marked synthetic.
SYNTHETIC_MARKER = "SYNTHETIC.txt"


def project_dir() -> Path:
    """The dbt project: WEIM_PROJECT, else beside the code in a wheel or the root of a checkout."""
    if named := os.environ.get("WEIM_PROJECT"):
        return Path(named).absolute()
    package = Path(__file__).resolve().parent
    packaged = package / "dbt_project"
    return packaged if packaged.is_dir() else package.parents[1]


@dataclass(frozen=True)
class Warehouse:
    """An output folder."""

    root: Path

    @classmethod
    def at(cls, path: Path | None = None) -> Self:
        """The given folder, else WEIM_OUTPUT, else `warehouse`."""
        return cls(Path(path or os.environ.get("WEIM_OUTPUT") or "warehouse").absolute())

    @property
    def build(self) -> Path:
        """Private to the build. Safe to delete, unless the user has snapshots in its database."""
        return self.root / "build"

    @property
    def database(self) -> Path:
        return self.build / f"{OWN_DATABASE}.duckdb"

    @property
    def cache(self) -> Path:
        """Parsed files and fits, kept between builds by content. Safe to delete."""
        return self.build / "cache"

    @property
    def settled(self) -> Path:
        """The months that are over, ready to be copied into each release. Safe to delete."""
        return self.build / "settled"

    @property
    def demo_input(self) -> Path:
        return self.root / "demo_input"

    @property
    def releases(self) -> Path:
        return self.root / "releases"

    @property
    def current(self) -> Path:
        return self.root / "current"
