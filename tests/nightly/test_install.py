"""The wheel, in an environment that holds nothing else. This needs the package index."""

import subprocess
import sys
import zipfile

import pytest

from support.builds import ROOT, environment

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("install")]

PROJECT = ["analyses", "expectations", "macros", "models", "python_models", "seeds", "tests/*.sql"]


def run(*command, cwd=None):
    clean = {name: value for name, value in environment().items() if name != "PYTHONPATH"}
    done = subprocess.run(command, env=clean, cwd=cwd, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-4000:] + done.stderr[-4000:]
    return done.stdout


def make_wheel(source, folder):
    pip = [sys.executable, "-m", "pip"]
    run(*pip, "wheel", "--no-deps", "--no-build-isolation", "--wheel-dir", folder, source)
    (wheel,) = folder.glob("*.whl")
    return wheel


def written(folder):
    """Every file but Python's own bytecode."""
    return {path for path in folder.rglob("*") if path.is_file() and path.suffix != ".pyc"}


def test_the_wheel_builds_and_reports_from_any_folder(tmp_path):
    venv, home = tmp_path / "venv", tmp_path / "my données"
    wheel = make_wheel(ROOT, tmp_path)
    run(sys.executable, "-m", "venv", venv)
    run(venv / "bin/pip", "install", "--no-compile", "-c", ROOT / "requirements.lock", wheel)
    installed = written(venv)

    (home / "in").mkdir(parents=True)
    (home / "in" / "reported_results.csv").write_text(
        "interval_start,baa,run,test,direction,requirement_mw,capability_mw\n"
        "2025-06-01T01:00:00Z,NEVP,T-40,capacity,up,120,100\n"
        "2025-06-01T01:15:00Z,NEVP,T-40,capacity,up,90,100\n"
    )
    weim = venv / "bin/weim"
    run(weim, "build", "--input", "in", cwd=home)
    run(weim, "report", "--period", "2025Q2", "--to", "report.html", cwd=home)
    query = "select failed_pct, avg_shortfall_mw from rpt_failures where period_type = 'month'"
    assert run(weim, "sql", query, "--format", "csv", cwd=home).split()[1:] == ["50.0,20.0"]
    assert "NV Energy" in (home / "report.html").read_text(encoding="utf-8")
    assert sorted(path.name for path in home.iterdir()) == ["in", "report.html", "warehouse"]
    assert written(venv) == installed


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="This is not a git checkout.")
def test_an_install_from_git_carries_the_whole_dbt_project(tmp_path):
    tracked = run("git", "ls-files", "--with-tree=HEAD", "--", *PROJECT, cwd=ROOT).splitlines()
    committed = set(run("git", "ls-tree", "-r", "--name-only", "HEAD", cwd=ROOT).splitlines())
    expected = {*tracked, "dbt_project.yml", "profiles.yml", "selectors.yml"} & committed
    with zipfile.ZipFile(make_wheel(f"git+{ROOT.as_uri()}", tmp_path)) as wheel:
        packed = {name.removeprefix("weim_rse/dbt_project/") for name in wheel.namelist()}
    assert len(expected) > 100
    assert expected <= packed
