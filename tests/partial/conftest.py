"""The small demo is the whole market. Two more builds hold every cut of it."""

import shutil
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

from support.builds import build
from support.partial_cases import write_cases

AREAS = ["CISO", "EPE", "IPCO", "NEVP", "PACW"]
CUT = ["forecasts", "base_schedules", "area_capability", "market_results"]


def tables_of(demo, folder):
    """The tables to cut, with all the demo's other inputs but the reruns copied to the folder."""
    source = demo.output / "demo_input"
    left_out = ("SYNTHETIC*", ".*", "rerun_*", *(f"{name}.*" for name in CUT))
    shutil.copytree(source, folder, ignore=shutil.ignore_patterns(*left_out))
    tables = {name: pd.read_parquet(source / f"{name}.parquet") for name in CUT}
    for rows in tables.values():
        local = rows.interval_start.dt.tz_convert("America/Los_Angeles")
        rows["day"] = local.dt.tz_localize(None).dt.normalize()
        rows["baa"] = rows.baa.astype(str)
    return tables


def write(rows, path):
    rows.drop(columns="day").to_parquet(path.with_suffix(".parquet"), index=False)


@pytest.fixture(scope="session")
def late(demo, tmp_path_factory):
    """The whole market on a bad month: each cut takes rows from one area on a day of its own."""
    root = tmp_path_factory.mktemp("late")
    tables, random = tables_of(demo, root / "input"), np.random.default_rng(11)
    cuts = {
        "run": ("forecasts", "run == 'T-55'"),
        "first run": ("base_schedules", "run == 'T-75'"),
        "schedules": ("base_schedules", "baa == baa"),
        "capability": ("area_capability", "baa == baa"),
        "transfers": ("market_results", "baa == baa"),
        "real time": ("market_results", "market == 'RTD'"),
    }
    days = pd.date_range("2025-06-01", "2025-06-24", freq="2D")
    taken = {}
    for name, day in zip([*cuts, *cuts], random.permutation(days), strict=True):
        (table, condition), baa = cuts[name], str(random.choice(AREAS))
        rows = tables[table]
        tables[table] = rows[~(rows.eval(condition) & (rows.baa == baa) & (rows.day == day))]
        taken[name] = (baa, pd.Timestamp(day).date())
    # These two reach every later day's sample, so they come last.
    forecasts = tables["forecasts"].query(
        "not (baa == 'NEVP' and run == 'RTD' and '2025-06-26' <= day < '2025-06-27')"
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
    tables = tables_of(demo, root / "input")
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
    return build(root / "input", root / "output")
