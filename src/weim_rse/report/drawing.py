"""Runs each figure's query and draws its rows, or finds the reason why it has none."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from weim_rse.report import caveats, sheets, years
from weim_rse.report.edition import Edition
from weim_rse.report.figure import Chart, Figure, Grid, Section
from weim_rse.report.scope import Scope, is_monitors, tables_in

# A brief edition with fewer figures than this is topped up from the full one.
_FEWEST_FIGURES = 5
_NO_YEAR = "Published by month and by quarter only. Choose one of those as the period."


@dataclass(frozen=True)
class Shown:
    figure: Figure
    # Empty for a figure of the first page.
    number: str
    drawing: Chart | Grid
    lacking: str | None
    sources: list[str]
    caveats: caveats.Caveats
    is_synthetic: bool
    csv_parts: dict[str, str]

    @property
    def csv(self) -> str:
        return "".join(self.csv_parts.values())

    @property
    def is_opening(self) -> bool:
        return not self.number

    @property
    def has_monitors(self) -> bool:
        return any(map(is_monitors, self.sources))


@dataclass(frozen=True)
class Drawn:
    section: Section
    shown: list[Shown]
    # Figures with nothing to show, by the reason.
    empty: dict[str, list[Figure]]

    @property
    def in_section(self) -> list[Shown]:
        return [one for one in self.shown if not one.is_opening]


def draw_section(section: Section, place: int, scope: Scope) -> Drawn:
    shown, empty, used = [], defaultdict(list), Counter[str]()
    for figure in (one for one in section.figures if one.applies(scope)):
        lacking = scope.lacking([name for name in figure.tables if name not in figure.extras])
        if scope.period.kind == "year" and (not figure.has_year or years.lacks_year(figure.sql)):
            empty[lacking or _NO_YEAR].append(figure)
            continue
        rows, more = scope.rows(figure.sql), scope.rows(figure.also) if figure.also else []
        drawing = figure.builder.draw(rows + more, scope) if rows or more else None
        if drawing is None or isinstance(drawing, str):
            empty[drawing or lacking or figure.when_empty(scope)].append(figure)
            continue
        number = ""
        if not figure.is_opening(scope):
            kind = "Table" if isinstance(drawing, Grid) else "Figure"
            used[kind] += 1
            number = f"{kind} {place}.{used[kind]}"
        assert drawing.sheet, "Every builder gives its data."
        has_more = bool(more) and any(row.get("is_monitors") for row in drawing.sheet.rows)
        sources = (figure.tables if rows else []) + (tables_in(figure.also) if has_more else [])
        found = caveats.of_rows(scope, drawing.sheet.rows)
        is_synthetic = scope.release["is_synthetic"] and not all(map(is_monitors, sources))
        data = sheets.as_csv(figure, drawing.sheet, sources, scope)
        lacking = lacking if rows else None
        shown.append(Shown(figure, number, drawing, lacking, sources, found, is_synthetic, data))
    return Drawn(section, shown, empty)


def draw_sections(sections: Sequence[Section], scope: Scope) -> list[Drawn]:
    """A section with nothing to show takes no number."""
    drawn: list[Drawn] = []
    for section in sections:
        drawn.append(draw_section(section, 1 + sum(bool(one.in_section) for one in drawn), scope))
    return drawn


def briefly(sections: Sequence[Section], scope: Scope, edition: Edition) -> list[Section]:
    """The sections cut down to the figures that carry the verdict."""

    def showable(section: Section, figures: Iterable[Figure]) -> Iterator[Figure]:
        for figure in figures:
            if draw_section(replace(section, figures=[figure]), 0, scope).shown:
                yield figure

    wanted = {one.id: [f for f in one.figures if f.in_brief(scope)] for one in sections}
    picks = {one.id: list(showable(one, wanted[one.id])) for one in sections}
    for one in sections:
        if edition.sections and not picks[one.id]:
            picks[one.id] += islice(showable(one, one.figures), 1)
    # Sections that already have something to show are topped up first.
    for one in sorted(sections, key=lambda one: not picks[one.id]):
        more = max(_FEWEST_FIGURES - sum(map(len, picks.values())), 0)
        others = [figure for figure in one.figures if figure not in picks[one.id]]
        picks[one.id] += islice(showable(one, others), more)
    cut = [
        replace(one, figures=[f for f in one.figures if f in wanted[one.id] + picks[one.id]])
        for one in sections
    ]
    # A section that was asked for and has nothing is still listed, with the reason.
    return [
        short if short.figures else whole
        for short, whole in zip(cut, sections, strict=True)
        if short.figures or edition.sections
    ]
