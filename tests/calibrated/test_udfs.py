import re

import duckdb
import numpy as np
import pandas as pd
import pytest
from scipy.optimize import linprog

from support.builds import ROOT
from weim_rse import udfs
from weim_rse.sql import connect


@pytest.fixture
def connection():
    with connect() as opened:
        udfs.register(opened)
        yield opened


def points(count=300, seed=0):
    random = np.random.default_rng(seed)
    x = random.uniform(20_000, 30_000, count).round(-1)
    return pd.DataFrame({"x": x, "y": 0.01 * x + random.normal(0, 30, count).round()})


def value(connection, call, rows=None):
    connection.register("points", points() if rows is None else rows)
    return connection.sql(f"select {call} from points").fetchall()[0][0]


@pytest.mark.parametrize("degree", [1, 2])
def test_each_groups_fit_has_the_loss_of_a_linear_programme(connection, degree):
    groups = [points(seed=seed).assign(seed=seed) for seed in range(3)]
    connection.register("points", pd.concat(groups).sample(frac=1, random_state=0))
    fits = connection.sql(f"""
        select quantile_fit(list(x), list(y), 0.9, {degree}) from points group by seed order by seed
    """).fetchall()
    for rows, (fit,) in zip(groups, fits, strict=True):
        design = np.vander((rows.x - 25_000) / 5_000, degree + 1)
        dual = linprog(-rows.y, A_eq=design.T, b_eq=np.zeros(degree + 1), bounds=(-0.1, 0.9))
        gap = rows.y - np.polyval([fit["quadratic"], fit["linear"], fit["intercept"]], rows.x)
        assert np.maximum(0.9 * gap, -0.1 * gap).sum() == pytest.approx(-dual.fun)
        assert fit["loss"] * fit["sample_size"] == pytest.approx(-dual.fun)


@pytest.mark.parametrize("unit", [1, 1e-12])
def test_lowess_is_the_tricube_weighted_local_line(connection, unit):
    rows = points()
    curve = value(connection, f"lowess_with_span(list(x * {unit}), list(y), 0.5)")
    assert len(curve) == 50
    for point in curve:
        offset = rows.x - point["x"] / unit
        weights = np.maximum(1 - (offset.abs() / np.sort(offset.abs())[149]) ** 3, 0) ** 3
        assert point["fitted"] == pytest.approx(np.polyfit(offset, rows.y, 1, w=weights**0.5)[1])


def test_the_band_holds_the_true_line_about_95_times_in_100(connection):
    curves = [value(connection, "lowess(list(x), list(y))", points(100, s)) for s in range(40)]
    held = [point["lower"] <= 0.01 * point["x"] <= point["upper"] for c in curves for point in c]
    assert 0.89 < np.mean(held) < 0.985


def test_lowess_gives_the_mean_where_ties_fill_the_span(connection):
    rows = pd.DataFrame({"x": [0] * 40 + [500, 1000], "y": [1, 3] * 20 + [50, 90]})
    curve = value(connection, "lowess(list(x), list(y))", rows)
    assert [point["x"] for point in curve] == [0, 500, 1000]
    assert curve[0]["fitted"] == 2


@pytest.mark.parametrize("call", ["lowess({})", "quantile_fit({}, 0.5, 2)"])
def test_row_order_and_incomplete_points_change_nothing(connection, call):
    rows = points()
    incomplete = pd.DataFrame({"x": [None, 5], "y": [7, None]})
    shuffled = pd.concat([rows, incomplete]).sample(frac=1, random_state=1)
    call = call.format("list(x), list(y)")
    assert value(connection, call, shuffled) == value(connection, call, rows)


@pytest.mark.parametrize(
    "call",
    [
        "lowess(null, null)",
        "lowess([1, 2, 3, 4], [1, 2, 3, 4])",
        "quantile_fit([], [], 0.5, 1)",
        "quantile_fit([1], [null], 0.5, 1)",
    ],
)
def test_too_few_points_give_null(connection, call):
    assert connection.sql(f"select {call}").fetchall() == [(None,)]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("lowess([1, 2], [1])", "lists of one length"),
        ("lowess(['inf'::double], [1])", "infinite"),
        ("lowess_with_span([1], [1], 0)", "span"),
        ("quantile_fit([1], [1], 97.5, 1)", "below 1, not 97.5"),
        ("quantile_fit([1], [1], 0.5, 3)", "degree"),
        ("quantile_fit([1], [1], null, 1)", "is null"),
    ],
)
def test_a_bad_call_names_its_fault(connection, call, message):
    with pytest.raises(duckdb.Error, match=message):
        connection.sql(f"select {call}").fetchall()


def test_registering_again_is_harmless(connection):
    udfs.register(connection)
    udfs.register(connection.cursor())
    assert connection.sql("select quantile_fit([1, 2], [3, 5], 0.5, 1).linear").fetchall() == [(2,)]


@pytest.mark.parametrize("page", ["extending.md", "uncertainty.md"])
def test_the_documented_queries_give_rows(demo, page):
    blocks = re.findall(r"```sql\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL)
    # A block with Jinja is a dbt model, and is built by another test.
    queries = [block for block in blocks if "{{" not in block]
    assert queries
    with connect() as connection:
        udfs.register(connection)
        connection.execute(f"attach '{demo.database}' as demo (read_only); use demo")
        for query in queries:
            assert connection.sql(query).fetchall()
