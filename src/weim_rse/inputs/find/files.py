"""Finds the input files."""

import os
import re
from collections.abc import Iterator
from pathlib import Path

from weim_rse.errors import WeimError
from weim_rse.inputs import limits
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
