"""The small demo is the whole market. Two more builds hold every cut of it."""

import shutil
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

from support.builds import build
from support.partial_cases import write_cases
from support.summary_cases import write_summary_cases

AREAS = ["CISO", "EPE", "IPCO", "NEVP", "PACW"]
CUT = ["forecasts", "base_schedules", "area_capability", "market_results"]
RERUN_FLEET = ["resource_schedules_reruns", "ties_reruns", "generation_bids", "fmm_schedules"]
# The rows that each other file loses. The demo's reruns are of 19 to 21 June.
LOST = {
    "intertie_bids": "flow == 'export' and day == '2025-06-20'",
    "reported_results": "baa == 'IPCO' and day == '2025-05-10'",
    "metered_load": "baa == 'PACW' and day == '2025-06-04'",
    # Without these, no day follows the forecasts' gaps below.
    "day_ahead_forecasts": "(baa == 'CISO' and day >= '2025-06-29')"
    " or (baa == 'NEVP' and day > '2025-06-30')",
    **dict.fromkeys(RERUN_FLEET, "baa == 'EPE' and day == '2025-06-21'"),
}


def tables_of(demo, folder, names, left_out=()):
    """The named tables, to cut, with the demo's other inputs copied to the folder."""
    source = demo.output / "demo_input"
    left_out = ("SYNTHETIC*", ".*", *left_out, *(f"{name}.*" for name in names))
    shutil.copytree(source, folder, ignore=shutil.ignore_patterns(*left_out))
    tables = {}
    for name in names:
        (path,) = source.glob(f"{name}.*")
        rows = tables[name] = (pd.read_csv if path.suffix == ".csv" else pd.read_parquet)(path)
        rows["interval_start"] = pd.to_datetime(rows.interval_start, utc=True)
        local = rows.interval_start.dt.tz_convert("America/Los_Angeles")
        rows["day"] = local.dt.tz_localize(None).to_numpy("datetime64[D]").astype(str)
        rows["baa"] = rows.baa.astype(str)
    return tables


def write(rows, path):
    rows.drop(columns="day").to_parquet(path.with_suffix(".parquet"), index=False)


def blank(rows, condition, *columns):
    rows.loc[rows.eval(condition), list(columns)] = np.nan


@pytest.fixture(scope="session")
def late(demo, tmp_path_factory):
    """The whole market on a bad month: each cut takes rows from one area on a day of its own."""
    root = tmp_path_factory.mktemp("late")
    tables, random = tables_of(demo, root / "input", [*CUT, *LOST]), np.random.default_rng(11)
    cuts = {
        "run": ("forecasts", "run == 'T-55'"),
        "first run": ("base_schedules", "run == 'T-75'"),
        "schedules": ("base_schedules", "baa == baa"),
        "capability": ("area_capability", "baa == baa"),
        "transfers": ("market_results", "baa == baa"),
        "real time": ("market_results", "market == 'RTD'"),
    }
    days = pd.date_range("2025-06-01", "2025-06-24", freq="2D").strftime("%Y-%m-%d")
    taken = {}
    for name, day in zip([*cuts, *cuts], random.permutation(days), strict=True):
        (table, condition), baa = cuts[name], str(random.choice(AREAS))
        rows = tables[table]
        tables[table] = rows[~(rows.eval(condition) & (rows.baa == baa) & (rows.day == day))]
        taken[name] = (baa, pd.Timestamp(day).date())
    for name, condition in LOST.items():
        tables[name] = tables[name].query(f"not ({condition})")
    figures = ("requirement_mw", "capability_mw")
    blank(tables["reported_results"], "'2025-04-10' <= day < '2025-04-20'", *figures)
    capacities = ("import_capacity_mw", "export_capacity_mw")
    blank(tables["market_results"], "'2025-06-20' <= day < '2025-06-23'", *capacities)
    # A gap in a sample moves later days a little without a mark, so those cuts come last.
    forecasts = tables["forecasts"].query(
        "not (baa == 'PACW' and run == 'FMM' and day == '2025-06-27')"
        " and not (baa == 'NEVP' and run == 'RTD' and day == '2025-06-30')"
        " and not (baa == 'CISO' and day >= '2025-06-29')"
    )
    early = forecasts.query("baa == 'EPE' and day >= '2025-05-20'").assign(baa="BHBA")
    tables["forecasts"] = pd.concat([forecasts, early])
    (root / "input/balancing_areas.csv").write_text("baa,name,joined_on\nBHBA,Hills,2026-05-06\n")
    for name, rows in tables.items():
        write(rows, root / "input" / name)
    built = build(root / "input", root / "output", footprint="supplied")
    return SimpleNamespace(release=built, taken=taken)


@pytest.fixture(scope="session")
def utilities(demo, tmp_path_factory):
    """Each area as if it were alone: most members have no data, so none helps another.

    IPCO has all its own files. The others lack a run, a column or a table, and the worked cases
    stand beside them.
    """
    root = tmp_path_factory.mktemp("utilities")
    tables = tables_of(demo, root / "input", CUT, left_out=["rerun_*"])
    tables["forecasts"] = tables["forecasts"].query("not (baa == 'NEVP' and run == 'FMM_ADVISORY')")
    tables["market_results"] = tables["market_results"].query("baa != 'EPE'")
    columns = {
        ("forecasts", "PACW"): ["solar_mw"],
        ("market_results", "NEVP"): ["load_conformance_mw", "assistance_credit_mw"],
        ("market_results", "CISO"): ["undersupply_mw", "pump_load_mw", "bid_cap_usd_per_mwh"],
    }
    for name, rows in tables.items():
        for baa, own in rows.groupby("baa"):
            write(own.drop(columns=columns.get((name, baa), [])), root / "input" / f"{name}_{baa}")
    write_cases(root / "input")
    write_summary_cases(root / "input")
    return build(root / "input", root / "output")
