"""What an input table is. Its reader, checks, template and docs all come from this."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum


class Kind(Enum):
    INSTANT = "instant"
    DATE = "date"
    AREA = "area"
    TEXT = "text"
    CHOICE = "choice"
    NUMBER = "number"
    FLAG = "flag"

    @property
    def sql_type(self) -> str:
        types = {"instant": "timestamptz", "date": "date", "number": "double", "flag": "boolean"}
        return types.get(self.value, "varchar")


@dataclass(frozen=True)
class Column:
    name: str
    kind: Kind
    description: str
    # A file may lack an optional column. In a key, an optional column may be blank too.
    optional: bool = False
    choices: tuple[str, ...] = ()
    aliases: Mapping[str, str] = field(default_factory=dict)
    # A number outside these bounds is impossible, and blocks the build.
    bounds: tuple[float, float] | None = None
    # An adjustment is zero where its column is absent but missing where a cell is blank, so
    # its raw table also has `has_<name>`: whether the row's file supplies the column.
    is_adjustment: bool = False
    # What a key holds in every row of a file that lacks the column.
    default: str | None = None


@dataclass(frozen=True)
class Table:
    name: str
    description: str
    key: tuple[Column, ...]
    values: tuple[Column, ...]
    # The grid that `interval_start` lies on. Rows of run or market RTD lie on a 5-minute one.
    minutes: int | None = 15
    # Rows are given only for chosen intervals, so an absent one is no gap.
    is_sparse: bool = False
    # Its columns come from separate sources, so a later row replaces only those that it has.
    has_separate_columns: bool = False
    # Rows may be hourly. Such a row stays one row, at the start of its hour.
    may_be_hourly: bool = False
    # Rows are of coming days, so they are no part of the span of the inputs.
    is_ahead: bool = False
    # Groups of optional columns. A file needs the whole of one group.
    any_of: tuple[tuple[str, ...], ...] = ()

    @property
    def columns(self) -> tuple[Column, ...]:
        return self.key + self.values

    @property
    def time_key(self) -> str | None:
        """The instant that places a row in time, if rows have one."""
        times = (c.name for c in self.key if c.kind is Kind.INSTANT and not c.optional)
        return next(times, None)

    @property
    def series_key(self) -> list[Column]:
        """The key without its time."""
        return [column for column in self.key if column.name != self.time_key]

    @property
    def numbers(self) -> list[str]:
        """The names of the values that are numbers."""
        return [column.name for column in self.values if column.kind is Kind.NUMBER]

    @property
    def run_key(self) -> str | None:
        """The column that names a row's run or market, if there is one."""
        return next((c.name for c in self.key if c.name in ("run", "market")), None)

    @property
    def has_grid(self) -> bool:
        return self.minutes is not None and self.time_key is not None

    def minutes_sql(self, run: str | None = None) -> str:
        """SQL for the length of a row's interval, given SQL for its run."""
        run = run or self.run_key
        return f"if({run} = 'RTD', 5, {self.minutes})" if run else str(self.minutes)


def is_limit(name: str) -> bool:
    """Whether a column is a bound, so that it is never energy and 99999 there means none."""
    return re.search("limit|capa|max|range|ramp_", name) is not None


def must_be_filled(table: Table) -> set[str]:
    """A blank number, flag or note is only missing. Any other blank leaves a row meaningless."""
    may_be_missing = (Kind.NUMBER, Kind.FLAG, Kind.TEXT)
    columns = [*table.key, *(c for c in table.values if c.kind not in may_be_missing)]
    return {column.name for column in columns if not column.optional}


PUBLISHED_AT = Column(
    "published_at", Kind.INSTANT, "Of two rows with one key, the later wins.", optional=True
)


# The whole Western Interconnection peaks below 200,000 MW.
MAX_MW = 250_000.0

INTERVAL_START = Column("interval_start", Kind.INSTANT, "Start of the interval.")
HOUR_START = Column("interval_start", Kind.INSTANT, "Start of the hour.")
BAA = Column("baa", Kind.AREA, "Balancing area, by code or name.")
RUN = Column("run", Kind.CHOICE, "Run of the evaluation.", choices=("T-75", "T-55", "T-40"))
MARKET = Column(
    "market", Kind.CHOICE, "Market.", choices=("HASP", "FMM", "RTD"), aliases={"RTPD": "FMM"}
)
DIRECTION = Column("direction", Kind.CHOICE, "Direction.", choices=("up", "down"))
TEST = Column("test", Kind.CHOICE, "Test.", choices=("capacity", "flexibility"))


def megawatts(
    name: str,
    description: str,
    *,
    optional: bool = False,
    lowest: float = -MAX_MW,
    is_adjustment: bool = False,
) -> Column:
    """A column of megawatts. An adjustment is always optional."""
    return Column(
        name,
        Kind.NUMBER,
        description,
        optional=optional or is_adjustment,
        bounds=(lowest, MAX_MW),
        is_adjustment=is_adjustment,
    )


def amount(name: str, description: str, highest: float = MAX_MW) -> Column:
    """An optional number that cannot be negative."""
    return Column(name, Kind.NUMBER, description, optional=True, bounds=(0, highest))
