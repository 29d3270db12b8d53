"""Fills the page's template with the drawn sections."""

import base64
import gzip
import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from functools import cache
from importlib.resources import files
from typing import Any

import altair as alt
import jinja2
import vl_convert
from markupsafe import Markup

from weim_rse.report import caveats, glossary, settings, summary, words
from weim_rse.report.charts.style import CONFIG, NAME_WIDTH, WIDTH
from weim_rse.report.drawing import Drawn, Shown, briefly, draw_sections
from weim_rse.report.drawing import draw_section as draw_section
from weim_rse.report.edition import Edition, place_commentary
from weim_rse.report.figure import Chart
from weim_rse.report.scope import FOOTPRINT, Row, Scope
from weim_rse.report.sections import SECTIONS
from weim_rse.report.sections.answers import answers


@dataclass(frozen=True)
class Report:
    html: str
    # Each figure's data as CSV, by its id.
    sheets: dict[str, str]


def render(scope: Scope) -> str:
    """The full edition."""
    return make_report(scope, Edition()).html


def make_report(scope: Scope, edition: Edition) -> Report:
    # Checking each chart against Vega-Lite's schema takes longer than all the rest.
    with alt.utils.schemapi.debug_mode(False):
        return _report(scope, edition)


def _report(scope: Scope, edition: Edition) -> Report:
    chosen = [one for one in SECTIONS if not edition.sections or one.id in edition.sections]
    if scope.rests_on_monitor:
        chosen.sort(key=lambda one: one.id != "monitor")
    drawn = draw_sections(briefly(chosen, scope, edition) if edition.is_brief else chosen, scope)
    shown = [one for section in drawn for one in section.shown]
    filled = [one for one in drawn if one.in_section]
    told = [one.section for one in drawn]
    highlights = {one.id: list(one.highlights(scope)) for one in told}
    opening = summary.opening(scope, highlights)
    facts = {"scope": scope, "words": words, "edition": edition}
    body = _template("body.html").render(
        facts,
        sections=filled,
        absent=[one for one in drawn if one.empty],
        verdict=opening,
        answers=answers(scope) if scope.area_count == 1 and "advice" in highlights else [],
        opening_figures=[one for one in shown if one.is_opening],
        has_real=any(one.has_monitors for one in shown),
        tiles=summary.tiles(scope, told),
        highlights=[
            (one, [said for said in highlights[one.id] if said != opening]) for one in told
        ],
        commentary=place_commentary(edition.commentary, [one.section for one in filled]),
        settings=settings,
        warnings=summary.warnings(scope),
    )
    figures, events = _figures(shown), dict(_other_events(filled, scope))
    # A chart's words, and the other areas' events, are not in the body until they are drawn.
    texts = [_words_of(body, shown), *(one.pop("words") for one in events.values())]
    text = " ".join(texts)
    meanings = caveats.meanings(scope, text)
    charts = figures["charts"].values()
    pickable = Counter(baa for one in charts if one["perArea"] for baa in one["rows"])
    html = _template("page.html").render(
        facts,
        body=Markup(body),
        sections=filled,
        has_absent=any(one.empty for one in drawn),
        glossary=glossary.terms_in(" ".join([text, *(meaning for _, meaning in meanings)])),
        caveats=meanings,
        areas={b: name for b, name in scope.areas.items() if b != FOOTPRINT or b in pickable},
        payload=figures
        | {
            "config": CONFIG,
            "sizes": {"page": WIDTH, "names": NAME_WIDTH},
            "areas": scope.areas,
            "firstArea": _first_area(scope, pickable, shown),
            "events": {baa: _squeezed(one) for baa, one in events.items()},
        },
        style=_asset("page.css"),
        script=Markup("\n").join(map(_asset, ("layout.js", "reading.js", "page.js"))),
        libraries=_libraries(),
    )
    return Report(html, {one.figure.id: one.csv for one in shown})


def _first_area(scope: Scope, charts: Counter[str], shown: Sequence[Shown]) -> str:
    """The area with the most charts. Among equals it is the event's, or the ranking's first."""
    tables = [one.drawing.sheet for one in shown if one.is_opening and scope.rests_on_monitor]
    first = next((sheet.rows[0]["baa"] for sheet in tables if sheet), scope.event.baa)
    return max(scope.areas, key=lambda baa: (charts[baa], baa == first))


def _other_events(filled: Sequence[Drawn], scope: Scope) -> Iterator[tuple[str, dict[str, Any]]]:
    """The section on one day, drawn again for each area's own worst day."""
    for place, first in enumerate(filled, 1):
        for baa, event in scope.events.items() if first.section.id == "event" else ():
            if event != scope.event:
                own = replace(scope, event=event)
                drawn = draw_section(first.section, place, own)
                html = _template("event.html").render(drawn=drawn, place=place, scope=own)
                text = _words_of(html, drawn.shown)
                yield baa, {"html": html, "words": text, **_figures(drawn.shown)}


def _figures(shown: Sequence[Shown]) -> dict[str, Any]:
    return {
        "charts": {
            one.figure.id: _packed(one, one.drawing)
            for one in shown
            if isinstance(one.drawing, Chart)
        },
        "sheets": {one.figure.id: _squeezed(one.csv_parts) for one in shown},
    }


def _words_of(html: str, shown: Iterable[Shown]) -> str:
    """The text of a page, with the caveats, panel titles and tooltips of its charts."""
    parts = [Markup(html).striptags()]
    for one in shown:
        if isinstance(chart := one.drawing, Chart):
            parts += [one.caveats.short(), *(chart.panels.titles if chart.panels else ())]
            parts += chart.sheet.headings.values() if chart.sheet else ()
            parts += {row["area"] for row in chart.rows if "area" in row}
    return " ".join(parts)


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__, "assets"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    return environment


def _template(name: str) -> jinja2.Template:
    return _environment().get_template(name)


@cache
def _libraries() -> Markup:
    """Vega, Vega-Lite and Vega-Embed, from the copies that vl-convert carries."""
    version = alt.SCHEMA_VERSION.rpartition(".")[0]
    return Markup(vl_convert.javascript_bundle("window.vegaEmbed = vegaEmbed;", version))


def _asset(name: str) -> Markup:
    return Markup((files(__package__) / "assets" / name).read_text(encoding="utf-8"))


def _squeezed(value: Any) -> str:
    """What the page opens only on request."""
    text = json.dumps(value, separators=(",", ":"), allow_nan=False)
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
