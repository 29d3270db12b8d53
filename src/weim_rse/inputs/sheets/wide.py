"""Finds a wide sheet's columns: by a mapping's pattern such as `{baa} Load`, or by themselves."""

import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from unicodedata import normalize

from weim_rse.inputs import limits
from weim_rse.inputs.areas import Areas, is_label, parse_label
from weim_rse.inputs.cells.declarations import (
    header_unit,
    named,
    spaced,
    without_unit,
    without_zone,
)
from weim_rse.inputs.cells.times import parse_date, parse_hour_ending
from weim_rse.inputs.declaration import Kind, Table
from weim_rse.inputs.findings import Unreadable, quoted
from weim_rse.inputs.open.mapping import Rule
from weim_rse.inputs.open.sheet import Sheet
from weim_rse.inputs.sheets.layout import Layout, Wide
from weim_rse.inputs.words import SUBTOTAL, TOTAL, folded

PATTERN = re.compile(r"(.*)\{(\w+)\}(.*)")
_CLOCK = re.compile(r"\d\d?:\d\d(:00)?( ?[AP]M)?", re.IGNORECASE)
_PARTS = ["interval_end", "hour_ending", "trade_date", "interval_start", "interval_number"]


class WideFinder:
    def __init__(
        self, table: Table, sheet: Sheet, layout: Layout, rule: Rule, areas: Areas
    ) -> None:
        self._table, self._sheet, self._layout = table, sheet, layout
        self._rule, self._areas = rule, areas
        taken = {p for positions in layout.positions.values() for p in positions}
        self._free = {p: text for p, text in enumerate(sheet.header) if p not in taken}
        self._keys = {c.name: c for c in table.key if is_label(c) or c.kind is Kind.TEXT}
        self._fields = [f for f in (*_PARTS * table.has_grid, *self._keys) if f not in layout]

    def by_patterns(self, patterns: Mapping[str, str]) -> Wide:
        fields = {parts[2] for text in patterns.values() if (parts := PATTERN.fullmatch(text))}
        field = min(fields)
        if len(fields) > 1 or field not in self._fields:
            allowed = ", ".join(self._fields)
            raise Unreadable(f"the patterns in {self._rule.origin} must all hold one of {allowed}")
        found = {name: self._columns(field, pattern) for name, pattern in patterns.items()}
        for name in (name for name, columns in found.items() if not columns):
            raise Unreadable(f"no column fits {quoted(patterns[name])}, which its mapping names")
        return self._wide(field, found)

    def by_itself(self, numbers: Collection[str]) -> Wide | None:
        """Only headers that can mean nothing else: a day's hours or interval ends, or areas."""
        for field in ("interval_end", "hour_ending", "baa", "trade_date"):
            if field not in self._fields:
                continue
            headed = {
                name: columns
                for name in numbers
                for stem in [name.removesuffix("_mw")]
                for pattern in (f"{{{field}}} {stem}", f"{stem} {{{field}}}")
                if (columns := self._columns(field, pattern))
            }
            bare = self._columns(field, f"{{{field}}}")
            if self._is_sure(field, list(next(iter(headed.values()), bare))):
                item, quantities = ("", {}) if headed else self._item_column(numbers)
                headed = headed or {name: bare for name in quantities.values() if name}
                wide = self._wide(field, headed or {self._quantity(field, numbers): bare})
                return replace(wide, item=item, quantities=quantities)
        return None

    def _is_sure(self, field: str, labels: list[str]) -> bool:
        has_minutes = any(re.search(r"^\d+:(?!00)", text) for text in self._free.values())
        if field == "interval_end":
            return has_minutes and bool(labels) and labels[-1].startswith(("24:", "00:00", "0:00"))
        if field == "hour_ending":
            is_named = any(re.match(r"(?i)he|hour.ending", label) for label in labels)
            is_day = len(labels) >= 23 and "26" not in self._free.values()
            return (is_named or is_day) and not has_minutes
        return bool(labels) and (field == "baa" or "hour_ending" in self._layout)

    def _item_column(self, numbers: Collection[str]) -> tuple[str, dict[str, str | None]]:
        """The header over cells such as `Generation` and `Imports`, and what each of them names."""
        names = {folded(n.removesuffix("_mw")) + end: n for n in numbers for end in ("", "s")}
        names |= {f"{stem}mw": name for stem, name in names.items()}
        first = self._sheet.first_row()
        for position, header in self._free.items() if len(numbers) > 1 else ():
            if re.search("[A-Za-z]", first[position]):
                cells = self._sheet.sample(position, limits.WORKBOOK_CELLS)
                quantities = {cell: names.get(folded(cell)) for cell in dict.fromkeys(cells)}
                if any(quantities.values()):
                    return header, quantities
        return "", {}

    def _quantity(self, field: str, numbers: Collection[str]) -> str:
        """The table's only column of numbers, or the one that the name or a whole title gives."""
        file = re.sub(f"(?i){spaced(self._table.name)}", "", spaced(self._sheet.label))
        areas = "|".join(map(re.escape, {*self._areas.codes.values(), "hourly"}))
        found = []
        for name in numbers:
            word = f"{spaced(name.removesuffix('_mw'))}s?"
            title = (
                rf"(?i)(^| - )\W*(({areas}) )*{word}( forecasts?| schedules?)?( *$| *[,(\t]| - )"
            )
            is_title = any(re.search(title, note) for note in self._sheet.notes)
            found += [name] * bool(is_title or named(word, file.rpartition("/")[2]))
        if len(numbers) > 1 and len(found) != 1:
            raise Unreadable(
                f"a column for each {field}, but no word of what they hold; say so in a mapping "
                f'file, as `columns: {{{next(iter(numbers))}: "{{{field}}}"}}`'
            )
        return (found or list(numbers))[0]

    def _columns(self, field: str, pattern: str) -> dict[str, int]:
        """The labels of the headers that fit, each with its position."""
        before, _, after = normalize("NFC", pattern).partition(f"{{{field}}}")
        before, after = without_unit(before), without_unit(after)
        lead, tail = (r"[\W_]*".join(re.findall(r"[^\W_]+", text)) for text in (before, after))
        form = re.compile(
            rf"[\W_]*{lead}[\W_]*(.+?)[\s_()\[\],.:/|-]*{tail}[\s_()\[\]]*", re.I | re.S
        )
        columns: dict[str, int] = {}
        others: dict[str, int] = {}
        for position, header in self._free.items():
            text = normalize("NFC", header[:200])
            is_name = field.endswith("_id")
            text = header_unit(text, is_name=True)[1] if is_name else without_unit(text)
            found = form.fullmatch(without_zone(text) if field in _PARTS else text)
            others |= {folded(found[1]): position} if found else {}
            if found and self._is_label(field, found[1]):
                # The long autumn day has its hour ending 2 twice.
                is_second = found[1] in columns and re.fullmatch(r"\D*0?2(:00)*", found[1])
                label = "2*" if is_second and field == "hour_ending" else found[1]
                if columns.setdefault(label, position) != position:
                    raise Unreadable(f"two columns for {quoted(label)}; remove or rename one")
        if field == "baa" and any(map(self._areas.is_ciso_utility, others)):
            return self._ciso_total(columns, others)
        return columns

    def _ciso_total(self, columns: dict[str, int], labels: dict[str, int]) -> dict[str, int]:
        """CAISO's load workbook has a column for each of its utilities, `PGE` among them."""
        is_settled = "pge" in map(folded, self._rule.aliases.get("baa", {}))
        if "pge" not in labels or is_settled or labels.keys() & {"pg&e", "pgetac"}:
            return columns
        totals = [p for label, p in labels.items() if re.fullmatch("ca?iso(total)?", label)]
        if not totals or {*columns.values()} - {labels["pge"], *totals}:
            raise Unreadable(
                "a column PGE beside SCE or another part of CISO, so it may not be Portland; if it "
                "is, add `aliases: {baa: {PGE: PGE}}` to a mapping rule, else supply CISO's total"
            )
        return {"CISO": totals[0]}

    def _is_label(self, field: str, text: str) -> bool:
        column = self._keys.get(field)
        if text.lower() in map(str.lower, self._rule.aliases.get(field, {})):
            return True
        with suppress(Unreadable):
            if column and is_label(column):
                return bool(parse_label(self._table, column, self._areas, text))
            if column:
                return not re.fullmatch(f"{TOTAL}|{SUBTOTAL}", text.lower())
            if field == "hour_ending":  # An hour 0 must not be passed over.
                return bool(re.fullmatch(r"\D*0+(:00)*", text) or parse_hour_ending(text))
            if field == "trade_date":
                return bool(parse_date(text, self._rule.date_order == "day_first"))
            return text.isdecimal() if field == "interval_number" else bool(_CLOCK.fullmatch(text))
        return False

    def _wide(self, field: str, found: Mapping[str, Mapping[str, int]]) -> Wide:
        """Give the layout a position after the header's for the labels, and for each quantity."""
        layout = self._layout
        labels = list({label: None for columns in found.values() for label in columns})
        captions = [" ; ".join(layout.captions[p] for p in own.values()) for own in found.values()]
        for name, caption in zip([field, *found], [" ; ".join(captions), *captions], strict=True):
            layout.positions[name] = [len(layout.captions)]
            layout.captions.append(caption)
        positions = {name: [own.get(label) for label in labels] for name, own in found.items()}
        return Wide(field, labels, positions)


def rule_for_each_quantity(wide: Wide, rule: Rule) -> Iterator[Rule]:
    """Each reads the rows of one quantity. Merging then puts the quantities side by side."""
    for name in wide.positions:
        others = ["", *(cell for cell, quantity in wide.quantities.items() if quantity != name)]
        yield replace(
            rule,
            columns={**rule.columns, name: [f"{{{wide.key}}}"]},
            skip_rows={**rule.skip_rows, wide.item: [*others, *rule.skip_rows.get(wide.item, ())]},
            flip_sign=[own for own in rule.flip_sign if own == name],
            scale={own: factor for own, factor in rule.scale.items() if own == name},
            partial=True,
        )
