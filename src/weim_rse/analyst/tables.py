"""Lists and describes the published tables."""

import re
from collections import defaultdict
from collections.abc import Collection
from itertools import groupby

from weim_rse.analyst.contents import Contents
from weim_rse.analyst.empty import causes
from weim_rse.analyst.words import counted, first_sentence, listed, wrapped
from weim_rse.errors import WeimError, suggestion
from weim_rse.release.reference import published_tables

# The tables to start from, each with the question that it answers. Those with rows come first.
_STARTS = {
    "rpt_failures": "How often did each area fail, by month and quarter?",
    "fct_rse_failures": "Which intervals failed, and by how much?",
    "fct_test_results": "What was each test's result, certain or likely?",
    "rpt_failure_causes": "Why did an area fail?",
    "rpt_capability_needed": "How many more megawatts would have avoided the failures?",
    "rpt_assistance_energy": "What did assistance energy bring and cost?",
    "rpt_opt_in_cost": "What would opting in have cost on the other days?",
    "fct_outlook": "How much ramp should an area hold on a coming day?",
    "rpt_limited_intervals": "How often did the market limit each area's transfers?",
    "rpt_monitor_ranking": "Which areas really failed most, as the market monitor printed?",
    "rpt_monitor_failures": "What did the monitor print for each month?",
    "fct_limited_intervals": "Which intervals had a posted transfer limit?",
    "fct_uncertainty": "How much uncertainty did each test add?",
    "rpt_uncertainty_coverage": "How well did the uncertainty cover the forecast errors?",
    "fct_forecasts": "What load, solar and wind were forecast?",
    "rpt_monitor_assistance_energy": "What did the monitor print about assistance energy?",
    "rpt_monitor_opt_ins": "When did areas opt in, by the monitor's record?",
    "rpt_monitor_uncertainty": "What uncertainty and coverage did the monitor print?",
    "rpt_monitor_load_conformance": "What load conformance did the monitor print?",
    "dim_balancing_areas": "Which areas are there, and when did each join?",
    "dq_table_status": "Why is a table empty?",
}
_STARTS_SHOWN = 10
_TABLE_NAME = re.compile(r"(dim|dq|fct|rpt)_\w*")
_MOST_COLUMNS_NAMED = 4
_COLUMNS = """
    select table_name, column_name, coalesce(comment, '') as comment from duckdb_columns()
    where not internal order by table_name, column_index"""
_DESCRIBE = "`weim tables NAME` describes a table and its columns."


def first_tables(contents: Contents | None) -> str:
    """The ten tables to start from in this release."""
    known, sizes = _descriptions(contents), _sizes(contents)
    names = sorted((name for name in _STARTS if name in known), key=lambda n: not sizes.get(n))
    lines = _lines({name: _STARTS[name] for name in names[:_STARTS_SHOWN]}, sizes)
    return "\n".join([
        "Start from these",
        *lines,
        "",
        f"`weim tables --all` lists all {len(known)}, and `weim tables WORD` searches them.",
        _DESCRIBE,
    ])  # fmt: skip


def list_tables(contents: Contents | None, *, is_empty: bool | None = None) -> str:
    """A line for each table, by subject. With no release, the tables that a build would publish."""
    subjects = {table.name: table.subject for table in published_tables()}
    descriptions, sizes = _descriptions(contents), _sizes(contents)
    why = causes(contents) if contents and is_empty else {}
    chosen = sorted(
        (subjects.get(name, "other"), name)
        for name in descriptions
        if is_empty in (None, not sizes.get(name))
    )
    width = max((len(name) for _, name in chosen), default=0)
    lines = []
    for subject, tables in groupby(chosen, lambda pair: pair[0]):
        texts = {name: why.get(name) or first_sentence(descriptions[name]) for _, name in tables}
        lines.append(subject.replace("_", " ").capitalize())
        lines += _lines(texts, sizes, width, most=None if why else 2)
    return "\n".join([*lines, "", _DESCRIBE]) if lines else "There is no such table."


def look_up(contents: Contents | None, typed: str, *, is_empty: bool | None = None) -> str:
    """The table of this name, or else the tables that mention every word."""
    descriptions, sizes = _descriptions(contents), _sizes(contents)
    if typed.lower() in descriptions or _TABLE_NAME.fullmatch(typed.lower()):
        return describe_table(contents, typed)
    words = typed.lower().replace("_", " ").split()

    def mentions(*texts: str) -> bool:
        text = " ".join(texts).lower().replace("_", " ").replace("-", " ")
        return bool(words) and all(word.replace("-", " ") in text for word in words)

    kept = sorted(name for name in descriptions if is_empty in (None, not sizes.get(name)))
    kept.sort(key=lambda name: not mentions(name))
    found = {n: first_sentence(descriptions[n]) for n in kept if mentions(n, descriptions[n])}
    by_column = defaultdict(list)
    for row in contents.rows(_COLUMNS) if contents else []:
        name = row["table_name"]
        if name in kept and name not in found and mentions(row["column_name"], row["comment"]):
            by_column[name].append(row["column_name"])
    if not found and not by_column:
        near = suggestion(typed, descriptions)
        raise WeimError(f"No table mentions {typed!r}.{near} `weim tables --all` lists them.")
    in_columns = {name: listed(names, _MOST_COLUMNS_NAMED) for name, names in by_column.items()}
    width = max(map(len, found | in_columns))
    lines = []
    for title, texts in (("In the name or description", found), ("In a column", in_columns)):
        lines += [title, *_lines(texts, sizes, width)] * bool(texts)
    return "\n".join([*lines, "", _DESCRIBE])


def describe_table(contents: Contents | None, typed: str) -> str:
    descriptions, name = _descriptions(contents), typed.lower()
    if name not in descriptions:
        raise WeimError(no_such_table(typed, descriptions))
    if contents is None:
        closing = "Its columns are listed once there is a release: run `weim build`."
        return "\n".join([name, *wrapped(descriptions[name], "  "), "", closing])
    rows = contents.statuses.get(name, {}).get("row_count") or 0
    lines = [f"{name}: {counted(rows, 'row')}", *wrapped(descriptions[name], "  ")]
    if not rows and (cause := causes(contents).get(name)):
        lines += ["", *wrapped(cause, "Empty: ")]
    columns = contents.connection.execute(
        "select column_name, replace(lower(data_type), 'timestamp with time zone', 'timestamptz'), "
        "comment from duckdb_columns() where table_name = ? order by column_index",
        [name],
    ).fetchall()
    names, kinds = (max(len(column[at]) for column in columns) for at in (0, 1))
    lines.append("")
    for column, kind, comment in columns:
        lines += wrapped(
            " ".join((comment or "-").split()), f"  {column:<{names}}  {kind:<{kinds}}  "
        )
    return "\n".join(lines)


def no_such_table(typed: str, known: Collection[str]) -> str:
    if typed.lower() not in known and typed.lower() in {t.name for t in published_tables()}:
        return f"This release is older than the table {typed}: run `weim build` again."
    return f"There is no table {typed!r}.{suggestion(typed, known)} `weim tables --all` lists them."


def _lines(
    texts: dict[str, str], sizes: dict[str, int], width: int = 0, most: int | None = 2
) -> list[str]:
    width = width or max(map(len, texts), default=0)
    lines = []
    for name, text in texts.items():
        size = f"{format(sizes[name], ',') if sizes.get(name) else 'empty':>10}  " * bool(sizes)
        lines += wrapped(text or "-", f"  {name:<{width}} {size}", most=most)
    return lines


def _sizes(contents: Contents | None) -> dict[str, int]:
    return {n: row["row_count"] or 0 for n, row in contents.statuses.items()} if contents else {}


def _descriptions(contents: Contents | None) -> dict[str, str]:
    if contents is None:
        return {table.name: table.description for table in published_tables()}
    rows = contents.rows("""
        select table_name, comment from duckdb_tables()
        union all select view_name, comment from duckdb_views() where not internal""")
    return {row["table_name"]: " ".join((row["comment"] or "").split()) for row in rows}
