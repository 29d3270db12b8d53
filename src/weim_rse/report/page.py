"""Draws every figure and fills the page's template."""

import json
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any

import altair as alt
import jinja2
import vl_convert
from markupsafe import Markup

from weim_rse.report import summary, words
from weim_rse.report.charts.style import CONFIG
from weim_rse.report.figure import Chart, Figure, Grid, Section
from weim_rse.report.scope import Row, Scope
from weim_rse.report.sections import SECTIONS


@dataclass(frozen=True)
class Shown:
    figure: Figure
    number: str
    drawing: Chart | Grid
    lacking: str | None


@dataclass(frozen=True)
class Drawn:
    section: Section
    shown: list[Shown]
    # Figures with nothing to show, by the reason.
    empty: dict[str, list[Figure]]


def draw_section(section: Section, place: int, scope: Scope) -> Drawn:
    shown, empty, used = [], defaultdict(list), Counter[str]()
    for figure in section.figures:
        rows = scope.rows(figure.sql)
        drawing = figure.builder.draw(rows, scope) if rows else None
        lacking = scope.lacking(figure.tables)
        if drawing is None:
            empty[lacking or figure.when_empty(scope)].append(figure)
            continue
        kind = "Table" if isinstance(drawing, Grid) else "Figure"
        used[kind] += 1
        shown.append(Shown(figure, f"{kind} {place}.{used[kind]}", drawing, lacking))
    return Drawn(section, shown, empty)


def render(scope: Scope) -> str:
    # Checking each chart against Vega-Lite's schema takes longer than all the rest.
    with alt.utils.schemapi.debug_mode(False):
        sections = [draw_section(one, place, scope) for place, one in enumerate(SECTIONS, 1)]
        charts = {
            one.figure.id: _packed(one.drawing, one.figure.per_area)
            for section in sections
            for one in section.shown
            if isinstance(one.drawing, Chart)
        }
    pickable = {baa for chart in charts.values() if chart["perArea"] for baa in chart["rows"]}
    areas = {baa: name for baa, name in scope.areas.items() if baa in pickable}
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__, "assets"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    return environment.get_template("page.html").render(
        scope=scope,
        words=words,
        sections=sections,
        highlights=[(one, list(one.highlights(scope))) for one in SECTIONS],
        tiles=summary.tiles(scope),
        warnings=summary.warnings(scope),
        settings=json.loads(scope.release["settings"]),
        areas=areas,
        first_area="CISO" if "CISO" in areas else next(iter(areas), None),
        payload={"config": CONFIG, "areas": scope.areas, "charts": charts},
        style=_asset("page.css"),
        script=_asset("page.js"),
        libraries=_libraries(),
    )


@cache
def _libraries() -> Markup:
    """Vega, Vega-Lite and Vega-Embed, from the copies that vl-convert carries."""
    version = alt.SCHEMA_VERSION.rpartition(".")[0]
    return Markup(vl_convert.javascript_bundle("window.vegaEmbed = vegaEmbed;", version))


def _asset(name: str) -> Markup:
    return Markup((files(__package__) / "assets" / name).read_text(encoding="utf-8"))


def _packed(drawing: Chart, per_area: bool) -> dict[str, Any]:
    """The chart's specification, and its rows as lists, by area if the picker drives it."""
    names = dict.fromkeys(name for row in drawing.rows for name in row)
    columns = [name for name in names if name != "baa"]
    rows = defaultdict(list)
    for row in drawing.rows:
        rows[row["baa"] if per_area else ""].append([_short(row, name) for name in columns])
    spec = drawing.chart.to_dict(validate=False)
    spec.pop("config", None)
    return {"spec": spec, "columns": columns, "rows": rows, "perArea": per_area}


def _short(row: Row, name: str) -> Any:
    """Numbers lose the decimals that no tooltip shows, which halves the page."""
    value = row.get(name)
    if not isinstance(value, float):
        return value
    rounded = round(value, 3 if abs(value) < 100 else 2)
    return int(rounded) if rounded.is_integer() else rounded
