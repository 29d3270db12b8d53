"""`weim explain`."""

import re

import pytest

from support.builds import weim
from support.explain import explain
from weim_rse.errors import WeimError

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("worked")]

HOUR = "2024-11-03 01:00 PST"


def test_a_failure_shows_its_terms_its_limit_and_the_way_to_pass(worked):
    text = explain(worked, "nv energy", *HOUR.split(), "--direction", "up")
    for expected in (
        "hour ending 25, interval 1",
        "Flexibility test, up: FAILED",
        "Change in load 100.00 MW from 1,000.00 MW to 1,100.00 MW",
        "Discount -150.00 MW set by net import capability",
        "diversity benefit 120.00 MW + credit 50.00 MW",
        "Undersupply before the hour 15.00 MW = Requirement 265.00 MW",
        # PACE is the same area with that 1 MW more, and passes.
        "Smallest change to pass: 1.00 MW more ramp capability",
        "that much more net import capability",
        "net imports of at most -20.00 MW",
        "passed with 30.00 MW to spare",
    ):
        assert expected in text
    assert "SYNTHETIC" not in text
    assert "down" not in text


def test_the_change_to_pass_is_rounded_up_and_a_gap_is_named(worked):
    text = explain(worked, "PACW", HOUR)
    assert "Smallest change to pass: 12.51 MW more bid range" in text
    assert "Flexibility test, up: no result" in text
    assert "Missing transfer before the hour, undersupply" in text
    assert "Transfer limit, up: not known" in text


def test_reported_and_invalid_results_are_marked(worked):
    text = explain(worked, "IPCO", HOUR)
    assert "As the market reported it" in text
    assert "Capacity test, down: invalid failure" in text
    assert "Capacity test, up: not evaluated" in text
    assert "Smallest change to pass: 9.00 MW more ramp capability" in text


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["Idaho", HOUR], r"did you mean IPCO \(Idaho Power\)"),
        (["'; --", HOUR], "the codes are"),
        (["WEIM", HOUR], "whole footprint"),
        (["NEWCO", HOUR], "joined on 2025-01-01"),
        (["NEVP", "2024-11-03 01:00 PDT"], "outside NEVP's results"),
        (["NEVP", HOUR, "--run", "t-75"], "try --run T-40"),
        (["CISO", HOUR], "no test results for CISO"),
    ],
)
def test_what_cannot_be_explained_says_why(worked, arguments, message):
    with pytest.raises(WeimError, match=message):
        explain(worked, *arguments)


def test_an_error_is_one_line_and_a_failing_exit(tmp_path):
    done = weim("explain", "NEVP", HOUR, "--output", tmp_path)
    assert done.returncode == 1
    assert done.stderr.count("\n") == 1
    assert "There is no release" in done.stderr


@pytest.mark.parametrize(("direction", "sign"), [("up", 1), ("down", -1)])
def test_the_printed_curves_give_the_printed_regression(demo, direction, sign):
    baa, start = demo.rows(
        """select baa, strftime(interval_start, '%Y-%m-%dT%H:%MZ') from fct_rse_failures
        where direction = ? order by interval_start desc, baa limit 1""",
        direction,
    )[0]
    text = explain(demo, baa, start, "--direction", direction)

    def at(curve, x):
        terms = re.findall(r"(-? ?[\d.]+(?:e[+-]\d+)?)( x\^2| x|)", curve)
        return sum(float(c.replace(" ", "")) * x ** {"": 0, " x": 1}.get(p, 2) for c, p in terms)

    mosaic = float(re.search(r"mosaic = (\S+)", text)[1])
    for series in ("load", "solar", "wind"):
        curve, x = re.search(rf"{series} error = ([^,]+), at x = (\S+)", text).groups()
        weight, offset = re.search(rf"([+-]) \({series} error ([^)]+)\)", text).groups()
        mosaic += float(f"{weight}1") * (at(curve, float(x)) + at(offset, 0))
    regression = float(re.search(r"regression (\S+) MW", text)[1].replace(",", ""))
    curve = re.search(r"net load error = ([^,]+), at x = mosaic", text)[1]
    assert sign * at(curve, mosaic) == pytest.approx(regression, abs=0.1)
    assert text.startswith("SYNTHETIC")
