"""What a user may ask of `weim study`."""

import pytest

from support.builds import weim
from weim_rse.errors import WeimError
from weim_rse.study.plan import Plan
from weim_rse.study.request import check_study, checked_study


def test_repeated_options_give_every_mix():
    choices = {"sample_scheme": ["balanced", "symmetric"], "final_degree": [1, 2, 1], "model": []}
    variants = checked_study(None, {}, choices)["variants"]
    assert len(variants) == 4
    assert variants["balanced, linear"] == {"sample_scheme": "balanced", "final_degree": 1}


def test_the_calibrated_method_takes_only_the_confidence_of_a_mix():
    choices = {"model": ["mosaic", "calibrated"], "final_degree": [1, 2], "confidence_pct": [99]}
    variants = checked_study(None, {}, choices)["variants"]
    assert list(variants) == ["mosaic, linear, 99%", "mosaic, quadratic, 99%", "calibrated, 99%"]
    with pytest.raises(WeimError, match="final_degree does not apply"):
        checked_study(None, {}, {"model": ["calibrated"], "final_degree": [1]})


def test_the_default_study_has_the_calibrated_method_and_whatever_schemes_the_seed_has():
    variants = Plan.parse({}, ["fortnight"]).variants
    names = ["in force", "calibrated", "fortnight, linear", "fortnight, quadratic"]
    assert [variant.name for variant in variants] == names


def test_options_lie_over_the_file(tmp_path):
    file = tmp_path / "study.yml"
    file.write_text("areas: [PACE]\nfirst_date: 2025-01-01\nvariants: {mine: {thresholds: off}}")
    study = checked_study(file, {"areas": [], "first_date": "2025-02-01"}, {})
    assert (study["areas"], study["first_date"]) == (["PACE"], "2025-02-01")
    with pytest.raises(WeimError, match="lists variants"):
        checked_study(file, {}, {"model": ["mosaic"]})


@pytest.mark.parametrize(
    ("study", "cause"),
    [
        ("paper", "must be of the form"),
        ({"from": "2025-01-01"}, "no setting 'from'"),
        ({"first_date": "June"}, "not a date"),
        ({"first_date": "2025-02-01", "last_date": "2025-01-01"}, "before 2025-02-01"),
        ({"areas": "CISO"}, "must be a list"),
        ({"bootstrap_draws": 5}, "bootstrap_draws"),
        ({"variants": {}}, "at least one"),
        ({"variants": {"a": {"scheme": "balanced"}}}, "no setting 'scheme'"),
        ({"variants": {"a": {"sample_scheme": "last_week"}}}, "variant 'a', sample_scheme"),
        ({"variants": {"a": {"model": "forest"}}}, "model must be one of .* calibrated"),
        ({"variants": {"a": {"model": "calibrated", "thresholds": False}}}, "does not apply"),
        ({"variants": {"a": {"final_degree": 3}}}, "final_degree"),
        ({"variants": {"a": {"confidence_pct": 0.95}}}, "confidence_pct"),
        ({"variants": {"a": {"thresholds": "maybe"}}}, "true or false"),
    ],
)
def test_a_bad_study_is_named(study, cause):
    with pytest.raises(WeimError, match=cause):
        check_study(study)


def test_a_mistake_stops_the_command_before_it_builds(tmp_path):
    done = weim("study", "--scheme", "last_week", "--output", tmp_path / "out")
    assert done.returncode == 1
    assert "sample_scheme must be one of last_40_20" in done.stderr
    assert not (tmp_path / "out").exists()
