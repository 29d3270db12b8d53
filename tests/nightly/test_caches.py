"""A build on last night's caches equals a build from nothing, bit for bit.

The caches end at `fct_uncertainty`: every later model is rebuilt from it each night. The changes
pile up in order, as they would over five nights.
"""

import shutil

import pytest

from support.builds import ROOT, Built, build_arguments, weim
from weim_rse.demo.write import ensure_demo
from weim_rse.sql import connect, literal

pytestmark = pytest.mark.xdist_group("caches")

TABLES = ("fct_forecasts", "fct_uncertainty_fits", "fct_uncertainty")
PROJECT = ("expectations", "macros", "models", "python_models", "seeds")


class Site:
    """A user's input folder, copy of the dbt project and vars."""

    def __init__(self, root):
        self.root, self.inputs, self.project, self.vars = root, root / "in", root / "project", {}
        ensure_demo(root / "demo", "2x400x2")
        self.inputs.mkdir()
        for name in PROJECT:
            shutil.copytree(ROOT / name, self.project / name)
        for file in ROOT.glob("*.yml"):
            shutil.copy(file, self.project)
        self.write("forecasts_old", "interval_start < '2025-01-01 08:00Z'")
        self.write(
            "forecasts_january", "interval_start >= '2025-01-01 08:00Z' and day < '2025-02-01'"
        )
        self.write("forecasts_recent", "day between '2025-02-01' and '2025-06-29'")
        self.last = self.digest(self.build("nightly"))

    def write(self, name, where, columns="*"):
        with connect() as connection:
            connection.execute(f"""
                create view demo as
                select *, timezone('America/Los_Angeles', interval_start)::date as day
                from {literal(self.root / "demo" / "forecasts.parquet")};
                copy (select {columns} from (select * exclude (day) from demo where {where}))
                to {literal(self.inputs / f"{name}.parquet")}""")

    def build(self, name):
        output = self.root / name
        arguments = build_arguments(self.inputs, output, "+fct_uncertainty", **self.vars)
        done = weim(*arguments, WEIM_PROJECT=self.project)
        assert done.returncode == 0, done.stdout[-4000:]
        return Built(output, output / "build" / "weim_build.duckdb")

    def digest(self, built):
        return [built.rows(f"select count(*), sum(hash(t)) from {table} as t") for table in TABLES]

    def assert_tonight_equals_a_build_from_nothing(self):
        nightly = self.build("nightly")
        # Only dbt's parse of the project is carried over, to save time.
        shutil.rmtree(self.root / "fresh", ignore_errors=True)
        shutil.copytree(nightly.output / "build" / "target", self.root / "fresh/build/target")
        before, self.last = self.last, self.digest(nightly)
        assert self.last != before
        assert self.last == self.digest(self.build("fresh"))
        return nightly


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return Site(tmp_path_factory.mktemp("site"))


def test_a_new_day(site):
    site.write("forecasts_tonight", "day = '2025-06-30'")
    site.assert_tonight_equals_a_build_from_nothing()


def test_a_correction_reaches_every_sample_that_holds_its_day(site):
    thresholds = """
        select trade_date::varchar, histogram_threshold_mw from fct_uncertainty_fits
        where baa = 'NEVP' and direction = 'up' and clock_hour = 13"""
    nightly = Built(site.root, site.root / "nightly" / "build" / "weim_build.duckdb")
    before = set(nightly.rows(thresholds))
    site.write(
        "forecasts_correction",
        "baa = 'NEVP' and run = 'RTD' and day = '2024-06-25'",
        "* replace (load_mw + 3000 as load_mw), timestamptz '2025-07-01 00:00Z' as published_at",
    )
    site.write(
        "forecasts_old",
        "interval_start < '2025-01-01 08:00Z'",
        "*, timestamptz '2025-01-02 00:00Z' as published_at",
    )
    site.assert_tonight_equals_a_build_from_nothing()
    changed = {day for day, _ in set(nightly.rows(thresholds)) - before}
    # 1 to 90 days later, and then 276 to 365 days later.
    assert (min(changed), max(changed), len(changed)) == ("2024-06-26", "2025-06-25", 180)


def test_a_removed_file(site):
    (site.inputs / "forecasts_january.parquet").unlink()
    site.assert_tonight_equals_a_build_from_nothing()


def test_a_changed_var(site):
    site.vars["confidence_pct"] = 90
    site.assert_tonight_equals_a_build_from_nothing()


def test_a_changed_seed(site):
    seed = site.project / "seeds" / "market_rules.csv"
    seed.write_text(seed.read_text().replace("2024-08-14,symmetric", "2025-03-01,symmetric"))
    site.assert_tonight_equals_a_build_from_nothing()
