"""Draws every figure and fills the page's template."""

import base64
import gzip
import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from functools import cache
from importlib.resources import files
from itertools import islice
from typing import Any

import altair as alt
import jinja2
import vl_convert
from markupsafe import Markup

from weim_rse.report import caveats, glossary, sheets, summary, words
from weim_rse.report.charts.style import CONFIG, NAME_WIDTH, WIDTH
from weim_rse.report.edition import Edition, place_commentary
from weim_rse.report.figure import Chart, Figure, Grid, Section
from weim_rse.report.scope import Row, Scope, tables_in
from weim_rse.report.sections import SECTIONS

# A brief edition with fewer figures than this is topped up from the full one.
_FEWEST_FIGURES = 5


@dataclass(frozen=True)
class Shown:
    figure: Figure
    number: str
    drawing: Chart | Grid
    lacking: str | None
    sources: list[str]
    caveats: caveats.Caveats
    is_synthetic: bool
    csv: str


@dataclass(frozen=True)
class Drawn:
    section: Section
    shown: list[Shown]
    # Figures with nothing to show, by the reason.
    empty: dict[str, list[Figure]]


@dataclass(frozen=True)
class Report:
    html: str
    # Each figure's data as CSV, by its id.
    sheets: dict[str, str]


def draw_section(section: Section, place: int, scope: Scope) -> Drawn:
    shown, empty, used = [], defaultdict(list), Counter[str]()
    for figure in section.figures:
        rows, more = scope.rows(figure.sql), scope.rows(figure.also) if figure.also else []
        drawing = figure.builder.draw(rows + more, scope) if rows or more else None
        lacking = scope.lacking(figure.tables)
        if drawing is None or isinstance(drawing, str):
            empty[drawing or lacking or figure.when_empty(scope)].append(figure)
            continue
        kind = "Table" if isinstance(drawing, Grid) else "Figure"
        used[kind] += 1
        number = f"{kind} {place}.{used[kind]}"
        sources = (figure.tables if rows else []) + (tables_in(figure.also) if more else [])
        found = caveats.behind(scope, figure.sql if rows else "", figure.about)
        # What the monitor printed is real, whatever the release was built from.
        is_real = all(name.startswith("rpt_monitor_") for name in sources)
        is_synthetic = scope.release["is_synthetic"] and not is_real
        data = sheets.as_csv(drawing, found, scope, is_synthetic=is_synthetic)
        lacking = lacking if rows else None
        shown.append(Shown(figure, number, drawing, lacking, sources, found, is_synthetic, data))
    return Drawn(section, shown, empty)


def render(scope: Scope) -> str:
    """The full edition."""
    return make_report(scope, Edition()).html


def make_report(scope: Scope, edition: Edition) -> Report:
    chosen = [one for one in SECTIONS if not edition.sections or one.id in edition.sections]
    # Checking each chart against Vega-Lite's schema takes longer than all the rest.
    with alt.utils.schemapi.debug_mode(False):
        drawn = _draw(_briefly(chosen, scope, edition) if edition.is_brief else chosen, scope)
        shown = [one for section in drawn for one in section.shown]
        charts = {
            one.figure.id: _packed(one, one.drawing)
            for one in shown
            if isinstance(one.drawing, Chart)
        }
    filled = [one for one in drawn if one.shown]
    told = [one.section for one in drawn]
    pickable = Counter(baa for one in charts.values() if one["perArea"] for baa in one["rows"])
    areas = {baa: name for baa, name in scope.areas.items() if baa in pickable}
    highlights = {one.id: list(one.highlights(scope)) for one in told}
    opening = summary.opening(scope, highlights)
    facts = {"scope": scope, "words": words, "edition": edition}
    body = _template("body.html").render(
        facts,
        sections=filled,
        absent=[one for one in drawn if one.empty],
        verdict=opening,
        tiles=summary.tiles(scope, told),
        highlights=[
            (one, [said for said in highlights[one.id] if said != opening]) for one in told
        ],
        commentary=place_commentary(edition.commentary, [one.section for one in filled]),
        changed_rules=summary.changed_rules(scope),
        warnings=summary.warnings(scope),
        settings=json.loads(scope.release["settings"]),
    )
    # The caveats of per-area charts are not in the body until it is drawn.
    text = " ".join([Markup(body).striptags(), *(one.caveats.short() for one in shown)])
    data = {one.figure.id: one.csv for one in shown}
    html = _template("page.html").render(
        facts,
        body=Markup(body),
        sections=filled,
        has_absent=any(one.empty for one in drawn),
        glossary=glossary.terms_in(text),
        caveats=caveats.meanings(scope, text),
        areas=areas,
        # The area with the most charts. Among equals it is the event's.
        first_area=max(areas, key=lambda baa: (pickable[baa], baa == scope.event.baa), default=""),
        payload={
            "config": CONFIG,
            "sizes": {"page": WIDTH, "names": NAME_WIDTH},
            "areas": scope.areas,
            "charts": charts,
            "sheets": {name: _squeezed(text) for name, text in data.items()},
        },
        style=_asset("page.css"),
        script=_asset("page.js"),
        libraries=_libraries(),
    )
    return Report(html, data)


def _draw(sections: Sequence[Section], scope: Scope) -> list[Drawn]:
    """A section with nothing to show takes no number."""
    drawn: list[Drawn] = []
    for section in sections:
        drawn.append(draw_section(section, 1 + sum(bool(one.shown) for one in drawn), scope))
    return drawn


def _briefly(sections: Sequence[Section], scope: Scope, edition: Edition) -> list[Section]:
    """The sections cut down to the figures that carry the verdict."""

    def showable(section: Section, figures: Iterable[Figure]) -> Iterator[Figure]:
        for figure in figures:
            if draw_section(replace(section, figures=[figure]), 0, scope).shown:
                yield figure

    picks = {
        one.id: list(showable(one, (f for f in one.figures if f.is_brief))) for one in sections
    }
    for one in sections:
        if edition.sections and not picks[one.id]:
            picks[one.id] += islice(showable(one, one.figures), 1)
    # Sections that already have something to show are topped up first.
    for one in sorted(sections, key=lambda one: not picks[one.id]):
        wanted = max(_FEWEST_FIGURES - sum(map(len, picks.values())), 0)
        others = [figure for figure in one.figures if figure not in picks[one.id]]
        picks[one.id] += islice(showable(one, others), wanted)
    cut = [
        replace(one, figures=[f for f in one.figures if f.is_brief or f in picks[one.id]])
        for one in sections
    ]
    # A section that was asked for and has nothing is still listed, with the reason.
    return [
        short if short.figures else whole
        for short, whole in zip(cut, sections, strict=True)
        if short.figures or edition.sections
    ]


def _template(name: str) -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__, "assets"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    return environment.get_template(name)


@cache
def _libraries() -> Markup:
    """Vega, Vega-Lite and Vega-Embed, from the copies that vl-convert carries."""
    version = alt.SCHEMA_VERSION.rpartition(".")[0]
    return Markup(vl_convert.javascript_bundle("window.vegaEmbed = vegaEmbed;", version))


def _asset(name: str) -> Markup:
    return Markup((files(__package__) / "assets" / name).read_text(encoding="utf-8"))


def _squeezed(text: str) -> str:
    return base64.b64encode(gzip.compress(text.encode(), 6, mtime=0)).decode()


def _packed(shown: Shown, drawing: Chart) -> dict[str, Any]:
    """The chart's specification, and its rows as lists, by area if the picker drives it."""
    per_area = shown.figure.per_area
    names = dict.fromkeys(name for row in drawing.rows for name in row)
    columns = [name for name in names if name != "baa"]
    rows = defaultdict(list)
    for row in drawing.rows:
        rows[row["baa"] if per_area else ""].append([_short(row, name) for name in columns])
    spec = drawing.chart.to_dict(validate=False)
    spec.pop("config", None)
    return {
        "spec": spec,
        "panels": drawing.panels and asdict(drawing.panels),
        "columns": columns,
        "rows": rows,
        "perArea": per_area,
        "caveats": {baa: shown.caveats.short(baa) for baa in rows if per_area},
    }


def _short(row: Row, name: str) -> Any:
    """Numbers lose the decimals that no tooltip shows, which halves the page."""
    value = row.get(name)
    if not isinstance(value, float):
        return value
    rounded = round(value, 3 if abs(value) < 100 else 2)
    return int(rounded) if rounded.is_integer() else rounded
