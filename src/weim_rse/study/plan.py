"""What a study covers: the value of the var `study`, checked."""

import json
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from datetime import date
from typing import Any, Self

from weim_rse.errors import WeimError
from weim_rse.uncertainty.settings import MODELS, Settings, require_choice

_NUMBER = (int, float)

# What a variant may set, and the type of each. The rest follows each trade date's rules.
VARIANT_SETTINGS: dict[str, tuple[type, ...]] = {
    "sample_scheme": (str,),
    "model": (str,),
    "final_degree": (int,),
    "confidence_pct": _NUMBER,
    "thresholds": (bool,),
    "pools_errors": (bool,),
    "threshold_pct": _NUMBER,
    "seasonal_method": (str,),
    "seasonal_days": (int,),
    "sample_lag_days": (int,),
    "min_sample_intervals": (int,),
    "percentile_method": (str,),
}
_TYPE_WORDS = {str: "text", int: "a whole number", float: "a number", bool: "true or false"}

# The calibrated method has no sample, curve or thresholds, so no other setting applies to it.
CALIBRATED = "calibrated"
CALIBRATED_SETTINGS = ("model", "confidence_pct")


def default_variants(schemes: Collection[str]) -> dict[str, dict[str, Any]]:
    """Today's rules, ours, and those of CAISO's paper of March 2022, on every sampling scheme."""
    variants: dict[str, dict[str, Any]] = {"in force": {}, CALIBRATED: {"model": CALIBRATED}}
    for shape, degree in (("linear", 1), ("quadratic", 2)):
        for scheme in schemes:
            variants[f"{scheme}, {shape}"] = {"sample_scheme": scheme, "final_degree": degree}
    # The paper tried the models that it rejected on this scheme alone.
    if (scheme := "last_180_same_type") in schemes:
        for model in ("net_load", "components"):
            variants[f"{scheme}, {model}"] = {"sample_scheme": scheme, "model": model}
    return variants


@dataclass(frozen=True)
class Variant:
    name: str
    changes: Mapping[str, Any]

    @property
    def has_thresholds(self) -> bool:
        return bool(self.changes.get("thresholds", True))

    @property
    def model(self) -> str:
        return str(self.changes.get("model", "mosaic"))

    @property
    def settings(self) -> str:
        return json.dumps(self.changes, sort_keys=True)

    def applied_to(self, rules: Settings) -> Settings:
        # The paper compares its schemes unpooled, so naming one does not change the histogram too.
        unpooled = {"pools_errors": False} if "sample_scheme" in self.changes else {}
        changes = {name: value for name, value in self.changes.items() if name != "thresholds"}
        if self.model == CALIBRATED:
            del changes["model"]
        return replace(rules, **(unpooled | changes))


@dataclass(frozen=True)
class Plan:
    variants: tuple[Variant, ...] = ()
    first_date: date = date.min
    last_date: date = date.max
    # Empty for all.
    areas: tuple[str, ...] = ()
    # How many trade dates have their coefficients tested, and with how many resamples.
    bootstrap_days: int = 1
    bootstrap_draws: int = 200

    @property
    def fitted(self) -> list[Variant]:
        """The variants of the market's method."""
        return [variant for variant in self.variants if variant.model != CALIBRATED]

    @classmethod
    def parse(cls, study: Any, schemes: Collection[str]) -> Self:
        given = _mapping(study, "A study", cls.__dataclass_fields__)
        variants = _mapping(given.pop("variants", default_variants(schemes)), "A study's variants")
        if not variants:
            raise WeimError("A study needs at least one variant.")
        for name in {"first_date", "last_date"} & set(given):
            try:
                given[name] = date.fromisoformat(str(given[name]))
            except ValueError:
                raise WeimError(f"{name} is {given[name]!r}, not a date like 2025-01-01.") from None
        areas = given.pop("areas", [])
        if not isinstance(areas, list):
            raise WeimError(f"A study's areas must be a list such as [CISO], not {areas!r}.")
        plan = cls(
            tuple(_variant(str(name), own, schemes) for name, own in variants.items()),
            areas=tuple(dict.fromkeys(str(baa).upper() for baa in areas)),
            **given,
        )
        if plan.first_date > plan.last_date:
            raise WeimError(f"The study ends on {plan.last_date}, before {plan.first_date}.")
        for name, least in (("bootstrap_days", 0), ("bootstrap_draws", 40)):
            value = getattr(plan, name)
            if type(value) is not int or not least <= value <= 10_000:
                raise WeimError(f"{name} must be a whole number from {least} to 10000: {value!r}.")
        return plan


def _mapping(value: Any, what: str, keys: Collection[str] | None = None) -> dict[str, Any]:
    if not isinstance(value, Mapping):
        raise WeimError(f"{what} must be of the form {{name: value}}, not {value!r}.")
    for key in value:
        if keys is not None and key not in keys:
            raise WeimError(f"{what} has no setting {key!r}. It takes {', '.join(keys)}.")
    return dict(value)


def _variant(name: str, given: Any, schemes: Collection[str]) -> Variant:
    changes = _mapping({} if given is None else given, f"The variant {name!r}", VARIANT_SETTINGS)
    variant = Variant(name, changes)
    try:
        for key, value in changes.items():
            if type(value) not in VARIANT_SETTINGS[key]:
                words = _TYPE_WORDS[VARIANT_SETTINGS[key][-1]]
                raise WeimError(f"{key} must be {words}, not {value!r}.")
            if variant.model == CALIBRATED and key not in CALIBRATED_SETTINGS:
                raise WeimError(f"{key} does not apply: the calibrated model takes confidence_pct.")
        require_choice("model", variant.model, (*MODELS, CALIBRATED))
        # Any valid rules will do to try the changes on.
        rules = Settings(min(schemes), 1, 95, 99, 1, "linear", "histogram", 1)
        require_choice("sample_scheme", variant.applied_to(rules).sample_scheme, schemes)
    except WeimError as error:
        raise WeimError(f"In the variant {name!r}, {error}") from None
    return variant
