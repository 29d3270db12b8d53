"""Lists and describes the published tables."""

from collections.abc import Collection
from itertools import groupby

from weim_rse.analyst.contents import Contents
from weim_rse.analyst.empty import causes
from weim_rse.analyst.words import counted, first_sentence, wrapped
from weim_rse.errors import WeimError, suggestion
from weim_rse.release.reference import published_tables


def list_tables(contents: Contents | None, *, is_empty: bool | None = None) -> str:
    """A line for each table, by subject. With no release, the tables that a build would publish."""
    subjects = {table.name: table.subject for table in published_tables()}
    descriptions = _descriptions(contents)
    sizes = {n: row["row_count"] or 0 for n, row in contents.statuses.items()} if contents else {}
    why = causes(contents) if contents and is_empty else {}
    chosen = sorted(
        (subjects.get(name, "other"), name)
        for name in descriptions
        if is_empty in (None, not sizes.get(name))
    )
    width = max((len(name) for _, name in chosen), default=0)
    lines = []
    for subject, tables in groupby(chosen, lambda pair: pair[0]):
        lines.append(subject.replace("_", " ").capitalize())
        for _, name in tables:
            size = f"{format(sizes[name], ',') if sizes.get(name) else 'empty':>10}  " * bool(sizes)
            text = why.get(name) or first_sentence(descriptions[name]) or "-"
            lines += wrapped(text, f"  {name:<{width}} {size}", most=None if why else 2)
    closing = "`weim tables NAME` describes a table and its columns."
    return "\n".join([*lines, "", closing]) if lines else "There is no such table."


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
    return f"There is no table {typed!r}.{suggestion(typed, known)} `weim tables` lists them."


def _descriptions(contents: Contents | None) -> dict[str, str]:
    if contents is None:
        return {table.name: table.description for table in published_tables()}
    rows = contents.rows("""
        select table_name, comment from duckdb_tables()
        union all select view_name, comment from duckdb_views() where not internal""")
    return {row["table_name"]: " ".join((row["comment"] or "").split()) for row in rows}
