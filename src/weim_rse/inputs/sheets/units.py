"""Gives each column of numbers its unit, from the mapping's `scale` or what the file declares."""

import re
from collections import defaultdict

from weim_rse.inputs.cells import declarations
from weim_rse.inputs.cells.declarations import UNITS, header_stem, header_unit, unit_named
from weim_rse.inputs.declaration import Table, is_limit
from weim_rse.inputs.findings import Finding, Notice, Own, Unreadable, quoted, warning
from weim_rse.inputs.open.mapping import Rule
from weim_rse.inputs.open.sheet import Sheet
from weim_rse.inputs.sheets.layout import Layout, unit_field
from weim_rse.sql import literal

# A number and its own unit, as in `1.02 GW`.
WITH_UNIT = r"(?i)([0-9.)]) *([kmg]wh?) *$"
_SCALE = Own("set `scale` in a mapping file")


def find_units(table: Table, sheet: Sheet, layout: Layout, rule: Rule) -> None:
    """What the headers, any column of units and the first cells declare."""
    is_hourly = 60 in (table.minutes, layout.minutes)
    for name in (name for name in table.numbers if name in layout.positions):
        caption, scale = layout.captions[layout.positions[name][0]], rule.scale.get(name)
        is_power = name.endswith("_mw") or name == "mw"
        units = _units(caption, layout, is_hourly) if is_power else set()
        factors = {declarations.other_factor(name, part) for part in caption.split(" ; ")} - {1}
        is_energy = any(unit.endswith("h") for unit in units)
        by_label = layout.wide is not None and layout.wide.key in (c.name for c in table.key[1:])
        if scale not in (None, -1):  # Any factor but a change of sign settles the unit.
            is_half = any(abs(scale or 0) == UNITS[unit] for unit in units & {"kWh", "GWh"})
            if is_half and table.has_grid and not is_hourly:
                raise Unreadable(f"a `scale` that makes {quoted(caption)} MWh, not MW; remove it")
        elif (
            None in factors
            or "" in units
            or (is_energy and not table.has_grid)
            or (len(units) + len(factors) > 1 and not (by_label and is_power))
        ):
            raise Unreadable(f"{quoted(caption)} for {name}; set `scale` for it in a mapping file")
        elif is_power:
            layout.units[name] = "" if by_label else min(units, default="")
        elif factors:
            layout.factors[name] = factors.pop() or 1
    if table.has_grid:
        _find_unit_columns(sheet, layout)
    for name in layout.units if table.has_grid or layout.wide else ():
        if unit_field(name) not in layout:
            _find_row_units(table, sheet, layout, name)
    settle_units(table, sheet, layout)


def _units(caption: str, layout: Layout, is_hourly: bool) -> set[str]:
    """A blank is a unit that is not converted. `MW/h` may be a rate, or a way to write MWh."""
    is_name = layout.wide is not None and layout.wide.key.endswith("_id")
    words = {header_unit(part, is_name=is_name)[0] for part in caption.split(" ; ")} - {""}
    words = {re.sub(r"(?i)(?<=w)/hr?$", "h", word) if is_hourly else word for word in words}
    return {unit_named(word) or "" for word in words}


def _find_row_units(table: Table, sheet: Sheet, layout: Layout, name: str) -> None:
    """A cell may hold its own unit, and each area or resource of a wide sheet has its own."""
    choices = []
    if (wide := layout.wide) and wide.key in (column.name for column in table.key[1:]):
        is_hourly = 60 in (table.minutes, layout.minutes)
        own = {
            label: min(_units(layout.captions[position], layout, is_hourly), default="")
            for label, position in zip(wide.labels, wide.positions[name], strict=True)
            if position is not None
        }
        if len(units := set(own.values())) == 1:
            layout.units[name] = units.pop()
        else:
            cases = " ".join(f"when {literal(label)} then '{unit}'" for label, unit in own.items())
            choices.append(f"case c{layout.positions[wide.key][0]} {cases} end")
            layout.unit_doubts[name] = min(units - {"", "MW"}, default="") * ("" in units)
    texts = [p for p in layout.sources(name) if not sheet.types or sheet.types[p] == "varchar"]
    cells = (cell for p in texts[:3] for cell in sheet.sample(p, 20))
    if choices or any(re.search(WITH_UNIT, cell) for cell in cells):
        in_cell = f"nullif(regexp_extract(c{layout.positions[name][0]}, '{WITH_UNIT}', 2), '')"
        layout.derived[unit_field(name)] = f"coalesce({', '.join([in_cell, *choices])})"


def _find_unit_columns(sheet: Sheet, layout: Layout) -> None:
    stems = {header_stem(layout.captions[layout.positions[n][0]]): [n] for n in layout.units}
    named: dict[str, list[int]] = defaultdict(list)
    plain: dict[str, list[int]] = defaultdict(list)
    for position, header in layout.unread(sheet.header):
        # Programs number a repeated header, as `Unit.1`.
        found = declarations.UNIT_COLUMN.fullmatch(header_stem(re.sub(r"[._]\d+$", "", header)))
        # A column named Unit may well hold generating units.
        cells = sheet.sample(position) if found else []
        units = [unit for cell in cells if (unit := unit_named(cell)) is not None]
        if not found or 2 * len(units) <= len(cells):
            continue
        served = stems.get(found[1], []) if found[1] else _served(sheet, layout, position)
        for name in served:
            (named if found[1] else plain)[name].append(position)
        if not served and not found[1] and units[0] != "MW":
            layout.unit_doubts |= dict.fromkeys(layout.units, units[0])
    for name, positions in (plain | named).items():
        position = _own_unit_column(sheet, layout, name, positions)
        layout.positions[unit_field(name)] = [position]
        layout.ignored = [other for other in layout.ignored if other != sheet.header[position]]


def _own_unit_column(sheet: Sheet, layout: Layout, name: str, positions: list[int]) -> int:
    """Of several that could serve: its neighbour, if each has one. Else they must agree."""
    if len(positions) == 1:
        return positions[0]
    numbers = {p for own in layout.units for p in layout.sources(own)}
    step = -1 if positions[0] < min(numbers) else 1
    first, *more = layout.sources(name)
    if not more and first + step in positions and {p - step for p in positions} <= numbers:
        return first + step
    if len({tuple(map(unit_named, sheet.sample(p))) for p in positions}) > 1:
        raise Unreadable(
            f"{len(positions)} columns of units that differ, and each could serve {name}; keep one "
            f"for it, named after its header as in `Load unit`, or {_SCALE}"
        )
    return positions[0]


def _served(sheet: Sheet, layout: Layout, position: int) -> list[str]:
    """A plain `Unit` serves the columns with no unit, unless other numbers lie nearer to it."""
    bare = [name for name, unit in layout.units.items() if not unit]
    rivals = [p for p, _ in layout.unread(sheet.header) if sheet.has_numbers(p)]
    if not rivals:
        return bare or list(layout.units)
    first = max((p for p in rivals if p < position), default=-1)
    end = min((p for p in rivals if p > position), default=len(sheet.header))
    left = [name for name in bare if first < layout.sources(name)[-1] < position]
    return left or [name for name in bare if first < 0 and layout.sources(name)[0] < end]


def settle_units(table: Table, sheet: Sheet, layout: Layout) -> list[Finding]:
    """Add what the titles, notes and name declare. Footnotes are known only after the rows."""
    is_hourly = 60 in (table.minutes, layout.minutes)

    def plain(word: str) -> str:
        return (unit_named(word) or "").removesuffix("h" * is_hourly)

    said = [*declarations.stated_units(sheet.notes)]
    said += [(word, False) for word in declarations.named_units(sheet.label)]
    said = [(plain(w), is_all) for w, is_all in said if table.has_grid or "h" not in plain(w)]
    stated = sorted({unit for unit, _ in said})
    bare = [name for name, unit in layout.units.items() if not unit]
    own = {plain(unit) for unit in layout.units.values()} - {""}
    against = {unit for unit, is_all in said if is_all} - own if own and not bare else set()
    if against or (bare and len(stated) > 1):
        raise Unreadable(
            f"{' and '.join(sorted(against) or stated)} in a title, a note or the file's name"
            + f", but {min(own, default='')} in the header" * bool(against)
            + f"; mend one, or {_SCALE}"
        )
    layout.stated_unit = stated[0] if bare and stated else ""

    findings = []
    units = {name: _first_unit(sheet, layout, name) for name in layout.units}
    limits = [unit for name, unit in units.items() if is_limit(name)]
    limits += [
        unit_named(header_unit(header)[0]) or ""
        for header in layout.ignored
        if re.search(r"(?i)(?<!energy )\blimit", declarations.spaced(header))
    ]
    layout.has_no_energy = not is_hourly and all(
        any(unit.endswith("h") for unit in group) for group in (limits, units.values())
    )
    if layout.has_no_energy:
        template = "a limit is headed as energy, so MWh is read as MW throughout; if not, {}"
        findings.append(warning(Notice.MENTION, template, _SCALE))
    for name, unit in units.items():
        header = layout.captions[layout.positions[name][0]]
        texts = [*sheet.notes, sheet.label.rpartition("/")[2], header] * (not unit)
        others = {plain(word) for text in texts for word in declarations.mentioned_units(text)}
        others |= {layout.unit_doubts.get(name, "")} if not unit else {*stated} - own
        for other in sorted(others - {"", plain(unit or "MW"), layout.stated_unit})[:1]:
            factor = UNITS[other] * (60 // (layout.minutes or 15) if other[-1] == "h" else 1)
            # One scale would convert a wide sheet's other columns too.
            line = f", or add `scale: {{{name}: {factor:g}}}` to a mapping rule"
            template = (
                "the file mentions {0}, but {1} is read as {2} where no unit is given; if it is "
                "{0}, say so in its header{3}"
            )
            words = (other, name, unit or "MW", line * (unit_field(name) not in layout.derived))
            findings.append(warning(Notice.MENTION, template, *map(Own, words)))
    return findings


def _first_unit(sheet: Sheet, layout: Layout, name: str) -> str:
    cells = [cell for p in layout.sources(unit_field(name)) for cell in sheet.sample(p, 20)]
    return layout.units[name] or (cells and unit_named(cells[0])) or layout.stated_unit
