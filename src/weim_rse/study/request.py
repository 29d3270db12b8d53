"""Turns the options of `weim study` into the var `study`."""

import itertools
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import yaml

from weim_rse.errors import WeimError
from weim_rse.rules import scheme_names
from weim_rse.study.plan import CALIBRATED, CALIBRATED_SETTINGS, Plan, default_variants


def checked_study(
    file: Path | None, scope: Mapping[str, Any], choices: Mapping[str, Sequence[Any]]
) -> dict[str, Any]:
    """The file's study, with `scope` laid over it and a variant for each mix of the `choices`."""
    study = _read(file) if file else {}
    study |= {name: value for name, value in scope.items() if value not in (None, [])}
    varied = {name: list(dict.fromkeys(values)) for name, values in choices.items() if values}
    if varied:
        if "variants" in study:
            raise WeimError(f"{file} lists variants, so the options cannot set any too.")
        mixes = [
            _applicable(dict(zip(varied, mix, strict=True)))
            for mix in itertools.product(*varied.values())
        ]
        if unused := [name for name in varied if not any(name in mix for mix in mixes)]:
            raise WeimError(f"{unused[0]} does not apply to the calibrated model: add another.")
        study["variants"] = {", ".join(map(_words, mix, mix.values())): mix for mix in mixes}
    study.setdefault("variants", default_variants(scheme_names()))
    check_study(study)
    return study


def check_study(study: Any) -> None:
    """Raise if the value of the var `study` is wrong in itself."""
    Plan.parse(study, scheme_names())


def _applicable(mix: dict[str, Any]) -> dict[str, Any]:
    if mix.get("model") != CALIBRATED:
        return mix
    return {name: value for name, value in mix.items() if name in CALIBRATED_SETTINGS}


def _read(file: Path) -> dict[str, Any]:
    try:
        study = yaml.safe_load(file.read_bytes())
    except (yaml.YAMLError, ValueError) as error:
        raise WeimError(f"{file} is not readable YAML: {' '.join(str(error).split())}") from None
    if not isinstance(study, dict):
        raise WeimError(f"{file} must hold a study's settings, such as `variants:`.")
    return study


def _words(name: str, value: Any) -> str:
    if name == "final_degree":
        return "linear" if value == 1 else "quadratic"
    if name == "thresholds":
        return "capped" if value else "uncapped"
    return f"{value:g}%" if name == "confidence_pct" else str(value)
