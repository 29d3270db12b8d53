"""A study set against the warehouse: which areas and days there are to fit."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import timedelta
from typing import Any, Self

from weim_rse.errors import WeimError
from weim_rse.sql import Connection
from weim_rse.study.plan import Plan, Variant
from weim_rse.uncertainty.engine import ENSEMBLE_SERIES, SERIES
from weim_rse.uncertainty.history import History
from weim_rse.uncertainty.nightly import forecast_days
from weim_rse.uncertainty.settings import Settings
from weim_rse.uncertainty.windows import Calendar, Relation


@dataclass(frozen=True)
class Scope:
    plan: Plan
    calendar: Calendar
    # The days of each area under study, and of each other area that has forecasts in the range.
    days: Mapping[str, list[int]]
    other_days: Mapping[str, list[int]]
    errors: str
    scheduler: str | None = None
    shows_progress: bool = False

    @classmethod
    def read(
        cls, build: Relation, errors: Relation, forecasts: Relation, calendar: Calendar
    ) -> Self:
        """From `stg_build`, `fct_forecast_errors` and `int_study_forecasts`."""
        ((text, is_synthetic),) = build.select("settings, is_synthetic").fetchall()
        settings = json.loads(text)
        study = settings.get("study")
        if study is None and not is_synthetic:
            return cls(Plan(), calendar, {}, {}, "")
        available = forecast_days(forecasts, calendar)
        ensembles = forecasts.filter("has_load_ensemble or has_solar_ensemble or has_wind_ensemble")
        with_ensemble = [baa for (baa,) in ensembles.select("baa").distinct().fetchall()]
        if study is None:
            if not with_ensemble:
                return cls(Plan(), calendar, {}, {}, "")
            study = _demo(sorted(with_ensemble), available, calendar)
        plan = Plan.parse(study, dict.fromkeys(part.sample_scheme for part in calendar.parts))

        first, last = (
            (end - calendar.first_date).days for end in (plan.first_date, plan.last_date)
        )
        in_range = {baa: [d for d in own if first <= d <= last] for baa, own in available.items()}
        in_range = {baa: own for baa, own in in_range.items() if own}
        lacking = [baa for baa in plan.areas if baa not in in_range]
        if lacking or not in_range:
            whose = f" for {', '.join(lacking)}" if lacking else ""
            why = " WEIM has some only where every member does." if "WEIM" in lacking else ""
            raise WeimError(f"The inputs have no forecasts{whose} on the study's dates.{why}")
        studied = plan.areas or tuple(in_range)
        query = errors.sql_query()
        if any(variant.model == "ensemble" for variant in plan.variants):
            if not set(studied) & set(with_ensemble):
                raise WeimError("The ensemble model needs `ensemble_quantiles` for a studied area.")
            advisory = forecasts.filter("run = 'FMM'").select(
                "baa", "interval_start", *ENSEMBLE_SERIES
            )
            query = (
                f"from ({query}) inner join ({advisory.sql_query()}) using (baa, interval_start)"
            )
        return cls(
            plan,
            calendar,
            {baa: in_range[baa] for baa in studied},
            {baa: own for baa, own in in_range.items() if baa not in studied},
            query,
            settings.get("scheduler"),
            "study" in settings,
        )

    def needed_days(self, tests: Relation) -> dict[str, list[int]]:
        """The studied days, and the other areas' on days with tests, for the diversity benefit.

        `tests` is `fct_flexibility_tests`.
        """
        if not self.other_days:
            return dict(self.days)
        judged = forecast_days(tests.filter("shortfall_high_mw is not null"), self.calendar)
        tested = {day for baa in self.days for day in judged.get(baa, [])}
        others = {baa: sorted(tested.intersection(own)) for baa, own in self.other_days.items()}
        return {**self.days, **{baa: own for baa, own in others.items() if own}}

    def settings(self, variant: Variant, days: Iterable[int]) -> dict[int, Settings]:
        applied = {rules: variant.applied_to(rules) for rules in set(self.calendar.rules.values())}
        return {day: applied[self.calendar.rules[day]] for day in days}

    def history(self, connection: Connection, baa: str, days: list[int]) -> History:
        """Only as much of an area's history as any variant reaches from these days."""
        first = min(
            min(self.calendar.window(day, own)[0, 0], self.calendar.season(day, own)[0, 0])
            for variant in self.plan.fitted
            for day, own in self.settings(variant, days).items()
        )
        query = (
            f"from ({self.errors}) where {self.calendar.day_sql} between {first} and {max(days)}"
        )
        has_ensemble = any(variant.model == "ensemble" for variant in self.plan.variants)
        series = SERIES + (ENSEMBLE_SERIES if has_ensemble else ())
        return History.read(connection, query, baa, series, self.calendar)


def _demo(areas: list[str], days: Mapping[str, list[int]], calendar: Calendar) -> dict[str, Any]:
    """A small study of the synthetic data's last fortnight, so that the demo fills every table."""
    last = calendar.date_of(min(days[baa][-1] for baa in areas))
    return {
        "first_date": last - timedelta(13),
        "last_date": last,
        "areas": areas,
        "bootstrap_draws": 40,
        "variants": {
            "in force": {},
            "calibrated": {"model": "calibrated"},
            "ensemble": {"model": "ensemble"},
            "linear, 99%": {"final_degree": 1, "confidence_pct": 99, "thresholds": False},
        },
    }
