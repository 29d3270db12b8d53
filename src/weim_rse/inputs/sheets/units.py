"""Decides each number column's unit: by the mapping's `scale`, its header, or a column of units."""

import re
from collections.abc import Sequence

from weim_rse.inputs.cells.declarations import UNITS, header_stem, is_unit, unit_in
from weim_rse.inputs.declaration import Kind, Table
from weim_rse.inputs.findings import Unreadable, quoted
from weim_rse.inputs.open.mapping import Rule
from weim_rse.inputs.open.sheet import Sheet
from weim_rse.inputs.sheets.layout import Layout

_UNIT_HEADER = re.compile(r"(.*?)(?:(?:eng|engineering)?units?(?:ofmeasure(?:ment)?)?|uom)")
# Units and multiples that are not converted.
_NO_POWER = re.compile(
    r"(?i)(?<![a-z])([mk]var?h?|watts?)(?![a-z])|(^|[(\[])(%|wh?)($|[)\]])|(000s?|thousands?)\W*[km]w"
)
# Prices and ramp rates are not converted.
_OTHER_RATE = {"_per_mwh": r"[kg]wh|cents?\b|¢", "_per_min": r"[kg]w|(/|per) ?(h|s|\d)"}


def unit_field(name: str) -> str:
    """The field that holds each row's unit for this column."""
    return f"unit_of_{name}"


def find_units(table: Table, sheet: Sheet, layout: Layout, rule: Rule, first: list[str]) -> None:
    """Fill in `layout.units`, and a unit field for each column that has a column of units."""
    for column in table.values:
        name = column.name
        if column.kind is not Kind.NUMBER or name not in layout.positions:
            continue
        header = layout.captions[layout.positions[name][0]]
        unit, scale = unit_in(header), rule.scale.get(name)
        other = next((form for end, form in _OTHER_RATE.items() if name.endswith(end)), "")
        is_power = name.endswith("_mw") or name == "mw"
        if scale not in (None, -1):  # Any factor but a change of sign settles the unit.
            is_short = table.has_grid and 60 not in (table.minutes, layout.minutes)
            if is_power and is_short and unit in ("kWh", "GWh") and abs(scale or 0) == UNITS[unit]:
                raise Unreadable(f"a `scale` that makes {quoted(header)} MWh, not MW; remove it")
        elif (
            (other and re.search(other, header, re.IGNORECASE))
            or (is_power and _NO_POWER.search(header))
            or (is_power and unit.endswith("h") and not table.has_grid)
            or (is_power and len({unit_in(part) for part in header.split(" ; ")} - {""}) > 1)
        ):
            raise Unreadable(f"{quoted(header)} for {name}; set `scale` for it in a mapping file")
        elif is_power:
            layout.units[name] = unit
    if table.has_grid:
        _find_unit_columns(sheet, layout, first)
    refuse_noted_units(table, layout, [*sheet.notes, sheet.label.rpartition("/")[2]])


def _find_unit_columns(sheet: Sheet, layout: Layout, first: list[str]) -> None:
    """`Load unit` holds for `Load`, and `Unit` for the headers with no unit, or else for all."""
    bare = [name for name, unit in layout.units.items() if not unit]
    stems = {header_stem(layout.captions[layout.positions[n][0]]): [n] for n in layout.units}
    for position, header in enumerate(sheet.header):
        if header not in layout.ignored:
            continue
        found = _UNIT_HEADER.fullmatch(header_stem(header))
        # A column named Unit may well hold generating units, and one of units may have any name.
        cells = sheet.sample(position) if found else [first[position]] * (not layout.units_row)
        if not any(is_unit(cell) or (found and _NO_POWER.fullmatch(cell)) for cell in cells):
            continue
        beside = [n for n in bare if len(bare) == 1 or layout.positions[n] == [position - 1]]
        own = stems.get(found[1], []) if found and found[1] else []
        general = bare or list(layout.units) if found and not found[1] else beside * (not found)
        for name in own or [name for name in general if unit_field(name) not in layout]:
            layout.positions[unit_field(name)] = [position]
            layout.ignored = [other for other in layout.ignored if other != header]


def refuse_noted_units(table: Table, layout: Layout, notes: Sequence[str]) -> None:
    """A title does not say which columns it means, so it can only put their unit in doubt."""
    is_hourly = 60 in (table.minutes, layout.minutes)
    for note in notes:
        # Not a price, nor an amount such as 5 GW.
        text = re.sub(r"(?i)(/|\bper |(?<![\d-])\d{1,3}(?:[.,]\d+)* ?)[kmg]wh?\b", "", note)
        for found in re.finditer(r"(?i)(\bin\W+|\bunits?\W+)?([a-z]+([ -]hours?)?)", text):
            unit = unit_in(found[2])
            for name, own in layout.units.items() if unit else ():
                is_same = UNITS[unit] == UNITS[own or "MW"]
                is_same &= is_hourly or unit.endswith("h") == own.endswith("h")
                if not is_same and unit_field(name) not in layout and (not own or found[1]):
                    if unit == "MW" or (own and unit.endswith("h") and UNITS[unit] == 1):
                        continue  # A report in megawatts has totals in megawatt-hours.
                    raise Unreadable(
                        f"{unit} in a title, a note or the file's name, where {name} is read as "
                        f"{own or 'MW'}; put it in the header, or set `scale` in a mapping file"
                    )
