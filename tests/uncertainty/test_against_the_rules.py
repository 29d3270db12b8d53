"""One `weim study` on two made-up areas, against the rules written out plainly.

The data crosses all four sampling eras and both clock changes. The study runs on a Dask cluster
that loses a worker.
"""

from datetime import date
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
import yaml

from support.builds import Built, weim
from support.cluster import loopback_cluster
from support.mosaic import PACIFIC, component_fits, errors_of, mosaic, net_errors, regression
from weim_rse.sql import connect

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("uncertainty")]

HOURS = (2, 3, 13)
HOLIDAYS = pd.to_datetime(
    [
        *("2022-07-04", "2022-09-05", "2022-11-24", "2022-12-26", "2023-01-02", "2023-05-29"),
        *("2023-07-04", "2023-09-04", "2023-11-23", "2023-12-25", "2024-01-01", "2024-05-27"),
        "2024-07-04",
    ]
)
STUDY_DAY = pd.Timestamp("2024-08-20")
VARIANTS = {
    "in force": {},
    "balanced": {"sample_scheme": "balanced", "final_degree": 1, "thresholds": False},
    "wide": {"confidence_pct": 80, "thresholds": False},
    **{
        name: {"model": name, "thresholds": False}
        for name in ("net_load", "components", "ensemble")
    },
}


def made_up_forecasts():
    random = np.random.default_rng(0)
    starts = pd.date_range("2022-10-03", "2024-08-21", freq="5min", tz=PACIFIC, inclusive="left")
    starts = starts[np.isin(starts.hour + 1, HOURS)]
    for baa, size in (("PACE", 5000), ("NEVP", 3000), ("IPCO", 1500)):
        is_day = starts.hour[::3] == 12
        advisory = size * random.uniform([0.7, 0, 0], [1.3, 0.3, 0.2], (len(is_day), 3))
        advisory[:, 1] *= is_day
        rtd = np.repeat(advisory, 3, axis=0) * random.normal(1, [0.02, 0.1, 0.15], (len(starts), 3))
        for run, times, values in (("FMM_ADVISORY", starts[::3], advisory), ("RTD", starts, rtd)):
            rows = pd.DataFrame(values, columns=["load_mw", "solar_mw", "wind_mw"])
            rows = rows.assign(interval_start=times.tz_convert("UTC"), baa=baa, run=run)
            yield rows[random.random(len(rows)) > 0.01]


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    folder, output = tmp_path_factory.mktemp("input"), tmp_path_factory.mktemp("output")
    forecasts = pd.concat(made_up_forecasts())
    forecasts.to_parquet(folder / "forecasts.parquet", index=False)

    own = forecasts.query("baa == 'PACE' and run == 'FMM_ADVISORY'")
    spread = np.random.default_rng(1).uniform(0.1, 0.5, len(own)) * own.wind_mw
    ensemble = own[["interval_start", "baa", "run"]].assign(
        wind_low_mw=own.wind_mw - spread, wind_high_mw=own.wind_mw + spread
    )
    ensemble.to_parquet(folder / "ensemble_quantiles.parquet", index=False)

    # IPCO fails upward at T-75 only, so the first interval's regression leaves it out.
    results = pd.MultiIndex.from_product(
        [
            [pd.Timestamp("2024-08-20 12:00", tz=PACIFIC)],
            forecasts.baa.unique(),
            ["T-75", "T-55", "T-40"],
            ["capacity", "flexibility"],
            ["up", "down"],
        ],
        names=["interval_start", "baa", "run", "test", "direction"],
    ).to_frame(index=False)
    fails = results.eval("baa == 'IPCO' and run == 'T-75' and direction == 'up'")
    results = results.assign(requirement_mw=100 + 200 * fails, capability_mw=200)
    results.to_csv(folder / "reported_results.csv", index=False)

    plan = tmp_path_factory.mktemp("plan") / "study.yml"
    plan.write_text(yaml.safe_dump({"variants": VARIANTS, "first_date": date(2024, 8, 1)}))
    with loopback_cluster() as cluster:
        places = ["--input", folder, "--output", output, "--scheduler", cluster.address]
        places += ["--vars", "{footprint: supplied}"]
        done = weim("study", plan, "--baa", "PACE", "--bootstrap-draws", 40, *places)
        assert done.returncode == 0, done.stdout + done.stderr
        assert cluster.lost_a_worker()
    return SimpleNamespace(
        release=Built(output, output / "current" / "weim.duckdb"),
        private=Built(output, output / "build" / "weim_build.duckdb"),
        done=done,
        ensemble=ensemble.set_index("interval_start"),
        errors=lambda *areas: errors_of(forecasts[forecasts.baa.isin(areas)]),
    )


def is_weekend(days):
    return (days.day_of_week >= 5) | days.isin(HOLIDAYS)


def window(day, scheme):
    before = pd.date_range(end=day - pd.Timedelta(days=1), periods=365)
    alike = before[is_weekend(before) == is_weekend(pd.DatetimeIndex([day]))[0]]
    count = 20 if is_weekend(alike)[0] else 40
    return {
        "last_40_20": alike[-count:],
        "balanced": alike[:count].union(alike[-count:]),
        "last_180_same_type": alike.intersection(before[-180:]),
        "last_180": before[-180:],
        "symmetric": before[:90].union(before[-90:]),
    }[scheme]


def sample_of(errors, days, hour):
    return errors[errors.day.isin(days) & (errors.hour == hour)]


def season(errors, day):
    days = pd.date_range(end=day.to_period("Q").start_time - pd.Timedelta(days=1), periods=90)
    return [own for own in (sample_of(errors, days, hour) for hour in HOURS) if len(own) >= 60]


def histogram_cap(errors, day, quantile):
    tails = [np.quantile(net_errors(sample, quantile), quantile) for sample in season(errors, day)]
    return np.fmax.reduce([np.nan, *np.sign(quantile - 0.5) * np.array(tails)])


def seasonal_threshold(errors, day, quantile):
    if day >= pd.Timestamp("2024-04-04"):
        return histogram_cap(errors, day, quantile)
    fitted = [np.sign(quantile - 0.5) * mosaic(own, quantile)(own) for own in season(errors, day)]
    return np.fmax.reduce([np.nan, *(values.max() for values in fitted)])


@pytest.mark.parametrize(
    ("baa", "day", "hour", "scheme", "direction"),
    [
        ("PACE", "2022-11-07", 2, "last_40_20", "up"),  # No season yet.
        ("PACE", "2023-01-02", 2, "last_40_20", "down"),  # A holiday, with the repeated hour.
        ("NEVP", "2023-01-31", 13, "last_40_20", "up"),
        ("NEVP", "2023-02-01", 13, "last_180_same_type", "down"),
        ("WEIM", "2023-11-05", 2, "last_180_same_type", "up"),  # Hour 25 takes hour 2's fit.
        ("PACE", "2024-04-04", 3, "last_180", "down"),  # One sample day has no hour 3.
        ("PACE", "2024-08-14", 13, "symmetric", "up"),
        ("WEIM", "2024-08-14", 13, "symmetric", "down"),
    ],
)
def test_each_era(study, baa, day, hour, scheme, direction):
    day, sign = pd.Timestamp(day), 1 if direction == "up" else -1
    quantile, extreme = 0.5 + sign * 0.475, 0.5 + sign * 0.49
    errors = study.errors(*(["PACE", "NEVP", "IPCO"] if baa == "WEIM" else [baa]))
    days = window(day, scheme)
    sample, today = sample_of(errors, days, hour), sample_of(errors, [day], hour)
    own = net_errors(sample, quantile)
    pooled = pd.concat([sample.net_load_max, sample.net_load_min])
    histogram = sign * np.quantile(pooled if scheme == "last_40_20" else own, quantile)
    if scheme == "last_40_20":
        histogram = np.fmin(histogram, histogram_cap(errors, day, 0.5 + sign * 0.48))
    caps = [sign * np.quantile(own, extreme), seasonal_threshold(errors, day, extreme)]
    uncapped = sign * mosaic(sample, quantile)(today)
    capped = np.clip(uncapped, 0.1, np.nanmin(caps))
    slots = pd.date_range(days[0], day, freq="15min", tz=PACIFIC)
    slots = slots[slots.tz_localize(None).normalize().isin(days) & (slots.hour + 1 == hour)]

    (fit,) = study.release.rows(
        """select sample_scheme, sample_intervals, window_pct, histogram_threshold_mw,
            coalesce(seasonal_threshold_mw, 'nan')
        from fct_uncertainty_fits where (baa, trade_date, clock_hour, direction) = (?, ?, ?, ?)""",
        *(baa, day.date(), hour, direction),
    )
    assert fit[:2] == (scheme, len(sample))
    assert fit[2:] == pytest.approx([100 * len(sample) / len(slots), *caps], nan_ok=True)
    found = study.release.frame(
        "from fct_uncertainty where baa = ? and direction = ?", baa, direction
    )
    found = found.set_index("interval_start").loc[today.index]
    assert len(found) >= 2
    assert found.histogram_mw.to_numpy() == pytest.approx(histogram)
    assert found.uncapped_mosaic_mw.to_numpy() == pytest.approx(uncapped, abs=1e-3)
    assert found.mosaic_mw.to_numpy() == pytest.approx(capped, abs=1e-3)
    in_force = histogram if scheme == "last_40_20" else capped
    assert found.uncertainty_mw.to_numpy() == pytest.approx(in_force, abs=1e-3)


@pytest.mark.parametrize(("direction", "quantile"), [("up", 0.98), ("down", 0.02)])
def test_the_histogram_has_a_cap_of_its_own_until_the_mosaic(study, direction, quantile):
    caps = study.release.rows(
        """select distinct trade_date, histogram_cap_mw from fct_uncertainty_fits
        where baa = 'NEVP' and direction = ?
            and trade_date in ('2022-12-31', '2023-01-31', '2023-02-01') order by 1""",
        direction,
    )
    expected = histogram_cap(study.errors("NEVP"), pd.Timestamp("2023-01-31"), quantile)
    assert [cap for _, cap in caps] == [None, pytest.approx(expected), None]


def test_fewer_than_60_intervals_give_no_value(study):
    assert study.release.rows("""
        select max(sample_intervals) filter (where net_load_histogram_mw is null),
            min(sample_intervals) filter (where mosaic_degree is not null)
        from fct_uncertainty_fits""") == [(59, 60)]


def test_the_pass_group_is_fitted_on_its_members_sum(study):
    days = window(STUDY_DAY, "symmetric")
    everyone, passed = study.errors("PACE", "NEVP", "IPCO"), study.errors("PACE", "NEVP")
    now, whole = sample_of(everyone, [STUDY_DAY], 13).iloc[:1], sample_of(everyone, days, 13)
    cap = min(np.quantile(whole.net_load_max, 0.99), seasonal_threshold(everyone, STUDY_DAY, 0.99))
    expected = [
        np.clip(mosaic(sample, 0.975)(now)[0], 0.1, cap)
        for sample in (sample_of(passed, days, 13), whole)
    ]
    ((*groups, market, consistent),) = study.release.rows("""
        select regression_group, forecast_group, uncertainty_mw, consistent_uncertainty_mw
        from fct_pass_group where direction = 'up'""")
    assert groups == ["NEVP,PACE", "IPCO,NEVP,PACE"]
    assert [market, consistent] == pytest.approx(expected, abs=1e-3)
    assert abs(market - consistent) > 1


def ensemble_model(sample, quantile, ensemble):
    base = mosaic(sample, quantile)
    wind_curve = list(component_fits(sample, quantile))[2][3]
    levels = ensemble.wind_low_mw if quantile > 0.5 else ensemble.wind_high_mw

    def variable(at):
        return base(at) - ((levels[at.index] - at.wind).to_numpy() - wind_curve(at.wind))

    line = regression(variable(sample), net_errors(sample, quantile), quantile, 1)
    return lambda at: line(variable(at))


@pytest.mark.parametrize("direction", ["up", "down"])
@pytest.mark.parametrize("variant", list(VARIANTS)[1:])
def test_each_variant(study, variant, direction):
    sign, errors = 1 if direction == "up" else -1, study.errors("PACE")
    quantile = 0.5 + sign * (0.4 if variant == "wide" else 0.475)
    days = window(STUDY_DAY, "balanced" if variant == "balanced" else "symmetric")
    sample, today = sample_of(errors, days, 13), sample_of(errors, [STUDY_DAY], 13)
    if variant in ("net_load", "components"):
        names = ["net_load"] if variant == "net_load" else ["load", "solar", "wind"]
        expected = regression(sample[names], net_errors(sample, quantile), quantile)(today[names])
    elif variant == "ensemble":
        expected = ensemble_model(sample, quantile, study.ensemble)(today)
    else:
        expected = mosaic(sample, quantile, 1 if variant == "balanced" else 2)(today)
    found = study.private.frame(
        "from int_study_uncertainty where (variant, direction, method) = (?, ?, 'regression')",
        *(variant, direction),
    ).set_index("interval_start")
    assert found.uncertainty_mw[today.index].to_numpy() == pytest.approx(sign * expected, abs=1e-3)


def test_the_cluster_gives_the_bits_that_this_machine_does(study):
    names = (
        "baa, trade_date, clock_hour, direction, columns('^(load|solar|wind|mosaic)_|threshold_')"
    )
    there = f"select {names} from study_fits where variant = 'in force' order by all"
    here = f"""select {names} from uncertainty_fits
        where baa = 'PACE' and trade_date >= '2024-08-01' order by all"""
    assert len(study.private.rows(there)) == 20 * 24 * 2
    assert study.private.rows(there) == study.private.rows(here)


def test_the_command_shows_progress_and_scores_and_keeps_a_copy(study):
    assert "Fitting: 100%" in study.done.stderr
    assert all(variant in study.done.stdout for variant in VARIANTS)
    (copy,) = (study.release.output / "studies").iterdir()
    kept = connect().sql(f"from '{copy}/rpt_study.parquet' order by all").fetchall()
    assert kept == study.release.rows("from rpt_study order by all") != []
    assert yaml.safe_load((copy / "study.yml").read_text())["variants"] == VARIANTS
