"""What reading finds wrong. The input gate turns each kind into a check.

A release holds warnings, so it must not hold what they quote: a stray sheet may be of private bids.
Only `Finding.public` is published, and only `warning` fills it in.
"""

from dataclasses import dataclass, replace
from datetime import date
from enum import Enum
from typing import LiteralString, Self


class Fault(Enum):
    """Blocks the build."""

    FILE = "readable_file"
    VALUE = "readable_value"
    CLOCK = "certain_time"
    AREA = "known_area"
    GRID = "on_interval_grid"
    MAGNITUDE = "possible_magnitude"
    ORDER = "end_not_before_start"
    CONFLICT = "no_conflicting_duplicates"


class Notice(Enum):
    """Only warns."""

    UNUSED_FILE = "file_fits_a_table"
    UNUSED_RULE = "mapping_rule_used"
    EMPTY_FILE = "file_has_rows"
    SIMILAR_COLUMN = "no_misnamed_column"
    INCOMPLETE_ROW = "complete_rows"
    PLACEHOLDER = "no_placeholder_rows"
    HOUR_25 = "hour_25_in_place"
    MARKER = "no_missing_value_markers"
    STAMP_SWITCH = "stamps_keep_one_meaning"
    MENTION = "no_unused_zone_or_unit"
    DISAGREEMENT = "statements_agree"
    LEFT_OUT = "rows_are_data"
    OASIS_OVERRIDDEN = "oasis_forecasts_used"
    OASIS_SILENCE = "oasis_limits_posted"
    OASIS_REPLY = "oasis_reply_has_data"
    OASIS_ROWS = "oasis_rows_used"
    OASIS_CODE = "oasis_code_known"
    OASIS_HUB = "oasis_hubs_complete"


# How many rows are named for one column of one file.
EXAMPLES = 5
WITHHELD = "[see weim check]"


@dataclass(frozen=True)
class Finding:
    # The value of a Fault or a Notice.
    check_name: str
    table_name: str | None
    file: str
    # Where in the file: "row 12, column Load MW". Blank for the whole file.
    place: str
    seen: str
    # How many rows of the file are like this one.
    row_count: int = 1
    # What a release says instead of `place` and `seen`.
    public: str = WITHHELD

    @property
    def is_blocking(self) -> bool:
        return self.check_name in {fault.value for fault in Fault}

    def at(self, table_name: str | None, file: str) -> Self:
        return replace(self, table_name=table_name, file=file)


class Own(str):
    """Words from our own code or declarations, never from a cell. A release may hold them."""


def warning(
    kind: Notice, template: LiteralString, *values: str | int | date, rows: int = 1, place: str = ""
) -> Finding:
    """The values fill the template. The public form has only counts, dates and `Own` words."""
    public = (WITHHELD if isinstance(v, str) and not isinstance(v, Own) else v for v in values)
    return Finding(
        kind.value, None, "", place, template.format(*values), rows, template.format(*public)
    )


def counted(kind: Notice, template: LiteralString, rows: int, *values: str) -> list[Finding]:
    """A warning about so many rows, if there are any. The template starts with their number."""
    return [warning(kind, template, rows, *values, rows=rows)] if rows else []


def fault(kind: Fault, seen: str, *, rows: int = 1, place: str = "") -> Finding:
    """It may quote freely, since a build with a fault publishes nothing."""
    return Finding(kind.value, None, "", place, seen, rows)


class Unreadable(Exception):
    """A file or a value cannot be read. The message gives the cause and the mend."""

    def __init__(self, message: str, fault: Fault = Fault.VALUE) -> None:
        super().__init__(message)
        self.fault = fault


def printable(text: str, most: int = 500) -> str:
    """Text from a file, made safe for a log line: no control characters, and not too long."""
    safe = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text[:most])
    return safe + "..." * (len(text) > most)


def quoted(text: str | None) -> str:
    return f'"{printable(text, 60)}"' if text else "a blank"
