"""One row per key."""

import random

import pytest

from support.inputs import load, sound
from weim_rse.inputs.store import row_files
from weim_rse.inputs.tables import input_tables

KEY = "2025-07-14T20:00Z,PACE,FMM"
HEADER = "interval_start,baa,run,load_mw"
STAMPED = f"{HEADER},published_at"


def loads(tmp_path, files):
    return sound(tmp_path, files).rows("forecasts", "load_mw")


def test_identical_duplicates_are_one_row(tmp_path):
    same = "7/14/2025 1:00 PM,PacifiCorp East,RTPD,5.0"
    files = {
        "forecasts_a.csv": f"{HEADER}\n{KEY},5\n{KEY},5",
        "forecasts_b.csv": f"{HEADER}\n{same}",
    }
    loaded = sound(tmp_path, files)
    assert loaded.rows("forecasts", "load_mw") == [(5,)]
    assert dict(loaded.sql("from raw.input_contents"))["forecasts:FMM"] == 1


def test_the_later_publication_wins_even_with_a_blank(tmp_path):
    rows = [f"{KEY},1,2025-08-01", f"{KEY},3,2025-08-03", f"{KEY},2,2025-08-01"]
    assert loads(tmp_path, {"forecasts_a.csv": "\n".join([STAMPED, *rows])}) == [(3,)]
    assert loads(tmp_path, {"forecasts_0.csv": f"{STAMPED}\n{KEY},,2025-08-04"}) == [(None,)]


@pytest.mark.parametrize(
    ("first", "second"), [("", ""), ("2025-08-01", "2025-08-01"), ("2025-08-01", "")]
)
def test_differing_rows_that_nothing_orders_name_the_key_and_both_files(tmp_path, first, second):
    files = {
        "forecasts_a.csv": f"{STAMPED}\n{KEY},5,{first}",
        "forecasts_b.csv": f"{STAMPED}\n{KEY},6,{second}",
    }
    (message,) = load(tmp_path, files).faults
    assert message.startswith(
        "forecasts_a.csv, key 2025-07-14T20:00Z PACE FMM, column load_mw: "
        "5.0, but 6.0 in forecasts_b.csv: remove one"
    )


def test_a_blank_differs_from_a_value(tmp_path):
    (message,) = load(tmp_path, {"forecasts.csv": f"{HEADER}\n{KEY},5\n{KEY},"}).faults
    assert "5.0, but a blank again in the same file" in message


def test_files_with_different_columns_make_one_row(tmp_path):
    header = "interval_start,baa,market"
    files = {
        "market_results_a.csv": f"{header},net_transfer_mw,undersupply_mw\n{KEY},-5,",
        "market_results_b.csv": f"{header},undersupply_mw\n{KEY},7",
    }
    columns = ("net_transfer_mw", "undersupply_mw", "has_undersupply_mw", "has_losses_mw")
    assert sound(tmp_path, files).rows("market_results", *columns) == [(-5, 7, True, False)]


def test_keys_with_blanks_no_time_or_no_values(tmp_path):
    files = {
        "invalid_failures.csv": "interval_start,baa,test\n" + "2025-07-14T20:00Z,PACE,\n" * 2,
        "balancing_areas_a.csv": "baa,name\nNEW,One",
        "balancing_areas_b.csv": "baa,name\nnew,Two",
    }
    loaded = load(tmp_path, files)
    assert loaded.rows("invalid_failures", "baa", "test") == [("PACE", None)]
    assert [fault[:60] for fault in loaded.faults] == [
        "balancing_areas_a.csv, key NEW, column name: One, but Two in"
    ]


def test_overlapping_files_give_what_a_dictionary_gives(tmp_path, monkeypatch):
    monkeypatch.setattr(row_files, "_ROWS_IN_A_BATCH", 30)
    chance = random.Random(4)
    files, latest = {}, {}
    for number in range(1, 7):
        rows = {
            (
                f"2025-07-{number + chance.randrange(3):02} {chance.choice([7, 8]):02}:{minute}",
                baa,
            ): (chance.randrange(1000))
            for minute in ("00", "45") * 2
            for baa in chance.sample(["PACE", "PACW", "NEVP"], 2)
        }
        latest |= rows
        lines = [f"{t}Z,{baa},FMM,{mw},2025-08-0{number}" for (t, baa), mw in rows.items()]
        files[f"forecasts_{7 - number}.csv"] = "\n".join([STAMPED, *lines])
    found = sound(tmp_path, files).rows("forecasts", "interval_start", "baa", "load_mw")
    assert found == sorted((*key, mw) for key, mw in latest.items())


@pytest.mark.parametrize("name", input_tables())
def test_any_table_takes_a_row_twice_by_either_path(tmp_path, name):
    samples = {"instant": "2025-07-14T20:00:00Z", "date": "2025-07-01", "area": "PACE"}
    samples |= {"text": "A", "number": "1", "flag": "true"}
    columns = input_tables()[name].columns
    row = {c.name: c.choices[0] if c.choices else samples[c.kind.value] for c in columns}
    row |= {c.name: "-1" for c in columns if c.bounds and c.bounds[1] < 1}
    row |= {"ended_at": "2025-07-15T20:00:00Z"} if "ended_at" in row else {}
    text = f"{','.join(row)}\n{','.join(row.values())}\n"
    loaded = sound(tmp_path, {f"{name}_a.csv": text, f"{name}_b.csv": f"A title\n{text}"})
    (found,) = loaded.rows(name)
    assert None not in found


@pytest.mark.parametrize(
    ("table", "header", "old", "new", "expected"),
    [
        (
            "reported_results",
            "test,direction,requirement_mw,capability_mw,is_failed",
            "capacity,up,200,100,true",
            "capacity,up,50,100",
            (50, 100, None),
        ),
        (
            "reported_uncertainty",
            "direction,uncertainty_mw,diversity_benefit_mw",
            "up,300,120",
            "up,100",
            (100, None),
        ),
        (
            "base_schedules",
            "generation_mw,import_mw,export_mw,base_transfer_mw",
            "9,8,0,8",
            "9,2,0",
            (2, 0, None),
        ),
        ("forecasts", "load_mw,wind_mw", "300,120", "100", (100, 120)),
    ],
)
def test_a_revision_keeps_only_separate_columns(tmp_path, table, header, old, new, expected):
    names, key = "published_at,interval_start,baa,run", "2025-07-14T20:00Z,PACE,T-40"
    files = {
        f"{table}_b.csv": f"{names},{header}\n2025-08-01,{key},{old}",
        f"{table}_a.csv": f"{names},{header.rpartition(',')[0]}\n2025-08-02,{key},{new}",
    }
    columns = header.split(",")[-len(expected) :]
    assert sound(tmp_path, files).rows(table, *columns) == [expected]
