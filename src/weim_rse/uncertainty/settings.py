"""The settings of the engine: a trade date's market rules, or a study's variant of them."""

from collections.abc import Collection
from dataclasses import dataclass

from weim_rse.errors import WeimError
from weim_rse.uncertainty.samples import PERCENTILE_METHODS
from weim_rse.uncertainty.solver import SOLVERS

DIRECTIONS = ("up", "down")
MODELS = ("mosaic", "net_load", "components", "ensemble")

# The settings that are columns of `int_sample_calendar`.
RULES = (
    "sample_scheme",
    "sample_lag_days",
    "confidence_pct",
    "threshold_pct",
    "min_sample_intervals",
    "percentile_method",
    "seasonal_method",
    "seasonal_days",
    "solver",
    "histogram_cap_pct",
)


@dataclass(frozen=True)
class Settings:
    sample_scheme: str
    sample_lag_days: int
    confidence_pct: float
    threshold_pct: float
    min_sample_intervals: int
    percentile_method: str
    seasonal_method: str
    seasonal_days: int
    # Whether the histogram method puts the largest and smallest errors in one distribution.
    pools_errors: bool = False
    model: str = "mosaic"
    final_degree: int = 2
    solver: str = "exact"
    # 100 is no cap.
    histogram_cap_pct: float = 100

    def __post_init__(self) -> None:
        require_choice("percentile_method", self.percentile_method, PERCENTILE_METHODS)
        require_choice("seasonal_method", self.seasonal_method, ("histogram", "mosaic"))
        require_choice("model", self.model, MODELS)
        require_choice("final_degree", self.final_degree, (1, 2))
        require_choice("quantile_solver", self.solver, SOLVERS)
        for name, low in (("confidence_pct", 1), ("threshold_pct", 50)):
            if not low < getattr(self, name) < 100:
                raise WeimError(
                    f"{name} must be above {low} and below 100, not {getattr(self, name):g}."
                )
        for name in ("sample_lag_days", "min_sample_intervals", "seasonal_days"):
            if getattr(self, name) < 1:
                raise WeimError(f"{name} must be at least 1, not {getattr(self, name)}.")

    def quantile(self, direction: str) -> float:
        """The requirement's quantile of net load error."""
        return (100 + (self.confidence_pct if direction == "up" else -self.confidence_pct)) / 200

    def threshold_quantile(self, direction: str) -> float:
        return (self.threshold_pct if direction == "up" else 100 - self.threshold_pct) / 100


def require_choice(name: str, value: object, choices: Collection[object]) -> None:
    if value not in list(choices):
        raise WeimError(f"{name} must be one of {', '.join(map(str, choices))}, not {value!r}.")
