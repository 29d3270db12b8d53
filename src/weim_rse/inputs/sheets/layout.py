"""Where a sheet keeps each field: a column of the table, or a part of the interval's time."""

from dataclasses import dataclass, field

from weim_rse.inputs.declaration import PUBLISHED_AT, Column, Table

# Second statements of a row's time. They place nothing, but must agree with what does.
UTC_TWIN, OTHER_HOUR, OTHER_DATE = WITNESSES = ("utc_twin", "other_hour", "other_date")


def unit_field(name: str) -> str:
    """The field that holds each row's unit for this column."""
    return f"unit_of_{name}"


@dataclass
class Wide:
    """A wide sheet has a column for each hour, area or other value of one key."""

    key: str
    labels: list[str]
    # For each column of numbers, its position under each label.
    positions: dict[str, list[int | None]]
    # If a column says which quantity each row holds: its header, and each cell's quantity or None.
    item: str = ""
    quantities: dict[str, str | None] = field(default_factory=dict)


@dataclass
class Layout:
    # Each position's header, with its unit from the row below. A wide sheet's fields come last.
    captions: list[str]
    units_row: list[str] = field(default_factory=list)
    positions: dict[str, list[int]] = field(default_factory=dict)
    constants: dict[str, str] = field(default_factory=dict)
    # The constants that stand in for a key which the sheet lacks.
    defaults: dict[str, str] = field(default_factory=dict)
    # The fields that hold instants or place the interval, each of which needs a zone.
    times: list[str] = field(default_factory=list)
    # The length of a row, if its values hold for each interval in it.
    minutes: int | None = None
    wide: Wide | None = None
    # The columns that the mapping does not scale, each with the unit that its header gives.
    units: dict[str, str] = field(default_factory=dict)
    # The unit of those whose header gives none, if a title, a note or the file's name states one.
    stated_unit: str = ""
    # Whether MWh means MW, as it does in a file that heads a limit so.
    has_no_energy: bool = False
    # By column: a unit that the sheet gives, but perhaps for other numbers.
    unit_doubts: dict[str, str] = field(default_factory=dict)
    # What converts the columns that are not of megawatts.
    factors: dict[str, float] = field(default_factory=dict)
    # SQL for the fields that have no column of their own.
    derived: dict[str, str] = field(default_factory=dict)
    # Rows to leave out: a header position and its values.
    skipped: dict[int, list[str]] = field(default_factory=dict)
    ignored: list[str] = field(default_factory=list)

    def __contains__(self, name: object) -> bool:
        return name in self.positions or name in self.constants or name in self.derived

    def columns(self, table: Table) -> list[Column]:
        """The table's columns that the sheet supplies."""
        wanted = (*table.columns, PUBLISHED_AT)
        return [c for c in wanted if c.name in self or c.name == table.time_key]

    def unread(self, header: list[str]) -> list[tuple[int, str]]:
        """The position and name of each ignored column."""
        return [(position, name) for position, name in enumerate(header) if name in self.ignored]

    def sources(self, name: str) -> list[int]:
        """The sheet's own columns that hold the field's cells."""
        if self.wide and name in self.wide.positions:
            return [position for position in self.wide.positions[name] if position is not None]
        # A wide sheet's labels are in no column.
        label = len(self.captions) - len(self.wide.positions) - 1 if self.wide else None
        return [position for position in self.positions.get(name, []) if position != label]
