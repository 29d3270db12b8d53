"""A file is parsed once, and the result is always that of parsing it anew."""

import pytest

from support.inputs import Loaded, sound, write
from weim_rse.inputs import reader
from weim_rse.inputs.load import load_inputs
from weim_rse.inputs.store import cache
from weim_rse.sql import connect


def day(number, load_mw):
    return f"interval_start,baa,run,load_mw\n2025-07-0{number}T20:00:00Z,PACE,FMM,{load_mw}\n"


FILES = {"forecasts_1.csv": day(1, 10), "forecasts_2.csv": day(2, 20)}


@pytest.fixture
def parsed(monkeypatch):
    """The files parsed since the list was last cleared."""
    labels, read = [], reader.FileReader.read

    def spy(self, path, label):
        labels.append(label)
        return read(self, path, label)

    monkeypatch.setattr(reader.FileReader, "read", spy)
    return labels


def loads(tmp_path, files=None):
    return [mw for _, mw in sound(tmp_path, files).rows("forecasts", "interval_start", "load_mw")]


def test_only_what_changed_is_parsed_again(tmp_path, parsed):
    assert loads(tmp_path, FILES) == [10, 20]
    rule = "files: [{match: forecasts_1.csv, scale: {load_mw: 2}}]"
    for files, again, values in [
        ({}, [], [10, 20]),
        ({"forecasts_3.csv": day(3, 30)}, ["forecasts_3.csv"], [10, 20, 30]),
        ({"forecasts_2.csv": day(2, 21)}, ["forecasts_2.csv"], [10, 21, 30]),
        ({"mapping.yml": rule}, ["forecasts_1.csv"], [20, 21, 30]),
    ]:
        parsed.clear()
        assert (loads(tmp_path, files), parsed) == (values, again)


def test_a_changed_rule_reaches_rows_that_were_merged(tmp_path):
    rule = "files: [{match: forecasts_1.csv, scale: {load_mw: %d}}]"
    assert loads(tmp_path, {"forecasts_1.csv": day(1, 10) * 2, "mapping.yml": rule % 2}) == [20]
    assert loads(tmp_path, {"mapping.yml": rule % 3}) == [30]


def test_a_removed_file_leaves_the_cache_too(tmp_path):
    loads(tmp_path, FILES)
    (tmp_path / "in" / "forecasts_1.csv").unlink()
    assert loads(tmp_path) == [20]
    assert len(list((tmp_path / "cache").iterdir())) == 1


@pytest.mark.parametrize("pattern", ["*.parquet", "*.summary", "*.json"])
def test_a_damaged_entry_is_made_again(tmp_path, parsed, pattern):
    loads(tmp_path, FILES)
    path = next((tmp_path / "cache").rglob(pattern))
    content = bytearray(path.read_bytes())
    content[len(content) // 2] ^= 1
    path.write_bytes(content)
    parsed.clear()
    assert (loads(tmp_path), len(parsed)) == ([10, 20], 1)


@pytest.mark.parametrize("output", ["in/out [a=1]", "in"])
def test_an_output_folder_among_the_inputs_is_not_read(tmp_path, output):
    write(tmp_path / "in", FILES)
    write(tmp_path / output, {"releases/1/parquet/forecasts.csv": day(3, 30)})
    for _ in range(2):
        loaded = Loaded(connect())
        load_inputs(loaded.connection, tmp_path / "in", tmp_path / output / "build/cache/inputs")
        assert loaded.sql("select path from raw.input_files order by 1") == [(n,) for n in FILES]
        assert loaded.rows("forecasts", "load_mw") == [(10,), (20,)]
    assert {name: (tmp_path / "in" / name).read_text() for name in FILES} == FILES


def test_a_clean_file_never_takes_the_tolerant_path(tmp_path, monkeypatch):
    monkeypatch.delattr(reader, "Conversion")
    loaded = sound(tmp_path, FILES)
    loaded.sql(f"""
        copy (select interval_start + interval 9 day as interval_start, baa, run, load_mw
        from raw.forecasts) to '{tmp_path}/in/forecasts.parquet'""")
    assert loads(tmp_path) == [10, 20, 10, 20]


def test_another_files_rule_does_not_change_where_a_header_is_found(tmp_path):
    files = {"forecasts_1.csv": "a,b,c,d,e\n" + day(1, 10)}
    rule = "files: [{match: other.csv, optional: true, columns: {baa: [a, b, c, d, e]}}]"
    assert loads(tmp_path, files | {"mapping.yml": rule}) == [10]


@pytest.mark.parametrize("library", ["python-calamine", "tzdata"])
def test_a_new_version_of_a_library_is_a_new_reader(monkeypatch, library):
    before, version = cache.reader_version(), cache.version
    monkeypatch.setattr(cache, "version", lambda name: "99" if name == library else version(name))
    assert cache.reader_version.__wrapped__() != before
