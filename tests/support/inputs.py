"""Loads files as a build does, without dbt."""

import io
import zipfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from weim_rse.inputs.areas import Areas
from weim_rse.inputs.findings import Fault
from weim_rse.inputs.load import load_inputs
from weim_rse.inputs.open.mapping import read_rules
from weim_rse.inputs.reader import Context, FileReader
from weim_rse.inputs.tables import input_tables
from weim_rse.sql import Connection, connect


@dataclass
class Loaded:
    connection: Connection

    def rows(self, table, *columns):
        """The rows in force, in order, with times as UTC text."""
        kinds = {column.name: column.kind.value for column in input_tables()[table].columns}
        selected = [
            f"strftime({name}, '%Y-%m-%d %H:%M')" if kinds.get(name) == "instant" else name
            for name in columns or kinds
        ]
        return self.sql(
            f"select {', '.join(selected)} from raw.{table} where not is_superseded order by all"
        )

    def sql(self, query):
        return self.connection.execute(query).fetchall()

    def findings(self, *kinds):
        """Lines such as "file, row 2, column baa: ...", of these kinds of finding."""
        found = self.sql("""
            select check_name, concat_ws(', ', file, nullif(place, '')) || ': ' || seen
            from raw.input_findings order by rowid""")
        return [line for name, line in found if name in {kind.value for kind in kinds}]

    @property
    def faults(self):
        return self.findings(*Fault)


def write(folder, files):
    for name, content in files.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)


def load(tmp_path, files=None):
    """Write the files into `tmp_path / "in"`, and load that folder."""
    write(tmp_path / "in", files or {})
    connection = connect()
    connection.execute("set preserve_insertion_order = false")
    load_inputs(connection, tmp_path / "in", tmp_path / "cache")
    return Loaded(connection)


def sound(tmp_path, files=None):
    loaded = load(tmp_path, files)
    assert loaded.faults == [], loaded.faults
    return loaded


@dataclass
class Read:
    """One file's rows as they were typed, before any merging."""

    rows: list
    findings: list
    read_as: str

    @property
    def faults(self):
        return [f"{f.place}: {f.seen}" for f in self.findings if f.is_blocking]

    def notices(self, kind):
        return [finding.seen for finding in self.findings if finding.check_name == kind.value]


@cache
def _shared():
    return connect(), Areas.known()


def read(content, name="metered_load.csv", *rules):
    """Several times quicker than `load`. Each rule is YAML for all its keys, or all but `match`."""
    connection, areas = _shared()
    with TemporaryDirectory() as scratch, connection.cursor() as cursor:
        folder = Path(scratch)
        entries = [rule if "match:" in rule else f"match: '{name}', {rule}" for rule in rules]
        write(folder, {name: content, "m": f"files: [{', '.join(f'{{{e}}}' for e in entries)}]"})
        context = Context("in", read_rules(folder / "m", "mapping.yml"))
        entry = FileReader(cursor, context, areas, folder).read(folder / name, name)
        rows = []
        for part in entry.parts:
            columns = [c for c in input_tables()[part.table].columns if c.name in part.stored]
            shown = [
                f"strftime({c.name}, '%Y-%m-%d %H:%M')" if c.kind.value == "instant" else c.name
                for c in columns
            ]
            rows += cursor.sql(f"select {', '.join(shown)} from '{part.path}'").fetchall()
    read_as = "; ".join(sheet.read_as or "" for sheet in entry.sheets)
    return Read(sorted(rows, key=str), entry.findings, read_as)


def read_rows(content, name="metered_load.csv", *rules):
    found = read(content, name, *rules)
    assert found.faults == [], found.faults
    return found.rows


def lines(*rows):
    return "\n".join(rows) + "\n"


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def workbook(sheets):
    import openpyxl

    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def parquet(columns, **options):
    import pyarrow as pa
    import pyarrow.parquet

    buffer = io.BytesIO()
    pyarrow.parquet.write_table(pa.table(columns), buffer, **options)
    return buffer.getvalue()
