"""A release that holds less than the one before it."""

import pytest

from support.releases import publish_tables
from weim_rse.errors import WeimError
from weim_rse.layout import Warehouse
from weim_rse.release.read import release_ids
from weim_rse.release.reference import published_tables
from weim_rse.release.shrink import SERIES_TABLES, Holdings, losses


def night(root, name, where="true", failures="true", **options):
    forecasts = f"""
        select baa, run, date '2025-01-01' + day::integer as trade_date
        from range(10) as days (day), unnest(['CISO', 'PACE', 'WEIM']) as areas (baa),
            unnest(['RTD', 'FMM']) as runs (run)
        where {where}"""
    tables = {
        "fct_forecasts": forecasts,
        "fct_rse_failures": f"from ({forecasts}) where {failures}",
    }
    return "\n".join(publish_tables(root, name, tables, **{"keep": 1} | options))


@pytest.mark.parametrize("is_recorded", [True, False])
@pytest.mark.parametrize(
    ("where", "failures", "words"),
    [
        ("day > 2", "true", "rows of CISO, PACE on 3 days from 2025-01-01 to 2025-01-03."),
        ("day != 4 or baa != 'PACE' or run = 'FMM'", "true", "rows of PACE on 2025-01-05."),
        ("baa != 'PACE'", "true", "It has nothing for PACE."),
        ("true", "false", "had rows and have none: fct_rse_failures."),
    ],
)
def test_a_loss_is_named_and_the_fuller_release_spared(
    tmp_path, where, failures, words, is_recorded
):
    night(tmp_path, "1")
    if not is_recorded:
        (tmp_path / "current" / "contents.json").unlink()
    warning = night(tmp_path, "2", where, failures)
    assert "HOLDS LESS" in warning
    assert words in warning
    assert words in (tmp_path / "releases" / "1" / "KEEP.txt").read_text()
    assert release_ids(Warehouse(tmp_path)) == ["1", "2"]


def test_the_fuller_release_stays_until_it_is_let_go(tmp_path):
    night(tmp_path, "1")
    night(tmp_path, "2", "day = 9")
    assert "Release 1 is spared" in night(tmp_path, "3", "day = 9")
    assert release_ids(Warehouse(tmp_path)) == ["1", "3"]
    (tmp_path / "releases" / "1" / "KEEP.txt").unlink()
    assert night(tmp_path, "4", "day = 9") == ""
    assert [path.name for path in (tmp_path / "releases").iterdir()] == ["4"]


def test_block_publishes_nothing(tmp_path):
    night(tmp_path, "1")
    with pytest.raises(WeimError, match=r"Nothing was published(.|\n)*nothing for PACE"):
        night(tmp_path, "2", "baa = 'CISO'", on_shrink="block")
    assert [path.name for path in (tmp_path / "releases").iterdir()] == ["1"]
    assert (tmp_path / "current").resolve().name == "1"


def test_what_is_no_loss(tmp_path):
    night(tmp_path, "1", is_synthetic=True)
    assert night(tmp_path, "2", "day < 5", on_shrink="block") == ""
    # A new day, a corrected failure, and a footprint that a late member leaves unknown.
    assert (
        night(tmp_path, "3", "day < 6 and baa != 'WEIM'", "day(trade_date) > 1", on_shrink="block")
        == ""
    )
    assert night(tmp_path, "4", "day between 1 and 6", on_shrink="allow") == ""
    assert release_ids(Warehouse(tmp_path)) == ["4"]


def test_fewer_trade_dates_are_a_loss_whatever_the_tables():
    before, after = (
        Holdings([first, "2025-06-30"], [], {}) for first in ("2025-01-01", "2025-06-30")
    )
    assert losses(after, before) == []
    assert losses(before, after) == [
        "Its trade dates are 2025-06-30 to 2025-06-30, and were 2025-01-01 to 2025-06-30."
    ]


def test_the_tables_that_are_compared_exist():
    assert set(SERIES_TABLES) <= {table.name for table in published_tables()}
