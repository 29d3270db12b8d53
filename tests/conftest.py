"""Whole builds are slow, so the suite shares these among all its tests and workers."""

import os
from pathlib import Path

import pytest
from filelock import FileLock
from hypothesis import settings

from support.builds import SHARED, Built, build, require

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_configure(config):
    config.addinivalue_line("markers", "needs_shared: reads the real data beside the checkout")
    config.addinivalue_line("markers", "slow: needs a build of its own, a browser or a server")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """`make test` has one shared build, the demo. A test of another one is slow."""
    for item in items:
        if {"caiso", "oasis"} & set(item.fixturenames):
            item.add_marker("slow")


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_setup(item):
    if item.get_closest_marker("needs_shared"):
        require(SHARED)


def shared_build(tmp_path_factory, name, input_folder, **variables):
    base = tmp_path_factory.getbasetemp()
    base = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    # WEIM_TEST_BUILDS names a folder that keeps them from one run to the next.
    output = Path(os.environ.get("WEIM_TEST_BUILDS") or base) / name
    output.parent.mkdir(parents=True, exist_ok=True)
    with FileLock(f"{output}.lock"):
        if not (output / "current").exists():
            build(input_folder, output, **variables)
    return Built(output, output / "current" / "weim.duckdb")


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    """The small demo's release. Its inputs are in `demo.output / "demo_input"`."""
    return shared_build(tmp_path_factory, "demo", None, demo_size="small")


@pytest.fixture(scope="session")
def caiso(tmp_path_factory):
    """The release of CAISO's 2018 and 2019 forecasts, under today's rules."""
    folder = require(SHARED / "caiso_2018_2019")
    return shared_build(tmp_path_factory, "caiso", folder, rules_as_of="2025-01-01")


@pytest.fixture(scope="session")
def oasis(tmp_path_factory):
    """The release of the real OASIS downloads."""
    return shared_build(tmp_path_factory, "oasis", require(SHARED / "oasis"))
