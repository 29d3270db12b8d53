"""Puts the page on disk, whole or not at all."""

import os
from pathlib import Path

from weim_rse.errors import WeimError
from weim_rse.layout import Warehouse


def check_destination(path: Path, warehouse: Warehouse) -> None:
    if path.suffix.lower() not in (".html", ".htm"):
        raise WeimError(
            f"The report is a web page, so {path} must end in .html; print it to get a PDF."
        )
    check_outside_releases(path, warehouse)


def check_outside_releases(path: Path, warehouse: Warehouse) -> None:
    if path.resolve().is_relative_to(warehouse.releases.resolve()):
        raise WeimError(f"{path} is inside a release, which never changes: write it elsewhere.")


def write_whole(path: Path, text: str) -> None:
    target = path.resolve()
    partial = target.with_name(f".report.{os.getpid()}.partial")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            with partial.open("wb") as file:
                file.write(text.encode())
                file.flush()
                os.fsync(file.fileno())
            partial.replace(target)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise WeimError(f"Cannot write {path}: {error.strerror}.") from None
