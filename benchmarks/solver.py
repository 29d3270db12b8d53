"""The solver against R's quantreg and statsmodels, on one core and the same rolling windows.

    python -m benchmarks.solver --output FOLDER

FOLDER holds a release. The windows are the engine's own: every clock hour, both directions, and
the four regressions of the mosaic. We fit them all, and the others fit an even spread of them.
Times are CPU time. R's are of `rq.fit.br` alone, on matrices made beforehand.
"""

import shutil
import subprocess
import tempfile
import time
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import click
import numpy as np
from tabulate import tabulate

from weim_rse.cli._options import output_option
from weim_rse.layout import Warehouse
from weim_rse.release.read import open_release
from weim_rse.uncertainty.compiled import Floats
from weim_rse.uncertainty.engine import COMPONENTS, OPPOSITE, SERIES, SIGNS
from weim_rse.uncertainty.history import History, matrix
from weim_rse.uncertainty.samples import Samples, batches, percentiles
from weim_rse.uncertainty.solver import fit_curves

WINDOW_DAYS = 180

R_PROGRAM = """
suppressMessages(library(quantreg))
file <- file(commandArgs(TRUE)[1], "rb")
read <- function(count) readBin(file, "double", count)
problems <- lapply(seq_len(read(1)), function(i) {
    count <- read(1); tau <- read(1); z <- as.vector(scale(read(count)))
    list(x = cbind(1, z, z^2), y = read(count), tau = tau)
})
spent <- system.time(fits <- suppressWarnings(
    lapply(problems, function(p) rq.fit.br(p$x, p$y, p$tau)$residuals)
))
losses <- mapply(function(r, p) mean(r * (p$tau - (r < 0))), fits, problems)
cat(sprintf("%.17g", c(spent[[1]] + spent[[2]], losses)))
"""


@dataclass(frozen=True)
class Problem:
    x: Floats
    y: Floats
    quantile: float
    our_loss: float


def rolling_windows(warehouse: Warehouse, baa: str) -> Iterator[tuple[Samples, Floats]]:
    with open_release(warehouse) as release:
        table = release.sql(
            f"""
            select clock_hour::bigint - 1 as hour, trade_date - min(trade_date) over () as day,
                {", ".join(SERIES)}
            from fct_forecast_errors
            where baa = ? and net_load_error_max_mw is not null
            order by interval_start
            """,
            params=[baa],
        ).to_arrow_table()
    days = table["day"].to_numpy()
    if not len(days) or days[-1] < WINDOW_DAYS:
        raise click.ClickException(f"The release has under {WINDOW_DAYS} days of errors for {baa}.")
    history = History.of(matrix(table, SERIES), table["hour"].to_numpy(), days, days[-1] + 1)
    windows = [np.array([[day - WINDOW_DAYS], [day]]) for day in range(WINDOW_DAYS, days[-1] + 2)]
    hours, windows = np.repeat(np.arange(24), len(windows)), windows * 24
    for batch in batches(len(hours)):
        samples = history.samples(hours[batch], windows[batch])
        yield samples, history.values


class Ours:
    """Times the solver, and sets aside every `stride`-th quadratic fit for the others."""

    def __init__(self, stride: int) -> None:
        self.stride, self.fits, self.seconds = stride, 0, 0.0
        self.problems: list[Problem] = []

    def mosaic(self, samples: Samples, values: Floats, end: str, quantile: float) -> None:
        series = dict(zip(SERIES, values, strict=True))
        errors = samples.take(series[f"net_load_error_{end}_mw"])
        blend = samples.spread(percentiles(errors, samples.offsets, [quantile], "linear")[0])
        for name in COMPONENTS:
            own, level = (end, quantile) if SIGNS[name] > 0 else (OPPOSITE[end], 1 - quantile)
            x, y = series[f"advisory_{name}_mw"], series[f"{name}_error_{own}_mw"]
            blend += SIGNS[name] * self.fit(samples, samples.take(x), samples.take(y), level)
        self.fit(samples, blend, errors, quantile)

    def fit(self, samples: Samples, x: Floats, y: Floats, quantile: float) -> Floats:
        """The curves less the histogram values. Only quadratic fits count, but all take time."""
        (flat,) = percentiles(y, samples.offsets, [quantile], "linear")
        began = time.thread_time()
        curves = fit_curves(samples, x[None], y, quantile, 2, flat)
        self.seconds += time.thread_time() - began
        quadratic = np.flatnonzero(curves.degrees[:, 0] == 2)
        for sample in quadratic[-self.fits % self.stride :: self.stride]:
            own = slice(*samples.offsets[sample : sample + 2])
            problem = Problem(x[own].copy(), y[own].copy(), quantile, curves.losses[sample])
            self.problems.append(problem)
        self.fits += len(quadratic)
        return curves.fitted - samples.spread(flat)


def with_r(problems: list[Problem]) -> tuple[float, Floats]:
    parts = [np.r_[len(p.x), p.quantile, p.x, p.y] for p in problems]
    with tempfile.TemporaryDirectory() as folder:
        data, program = Path(folder) / "problems", Path(folder) / "fit.R"
        np.concatenate([[len(problems)], *parts]).tofile(data)
        program.write_text(R_PROGRAM)
        printed = subprocess.check_output(["Rscript", program, data], text=True)
    seconds, *losses = map(float, printed.split())
    return seconds, np.array(losses)


def with_statsmodels(problems: list[Problem]) -> tuple[float, Floats]:
    def loss(p: Problem) -> float:
        one = Samples(np.arange(len(p.x)), np.array([0, len(p.x)]))
        curves = fit_curves(one, p.x[None], p.y, p.quantile, 2, p.y[:1], "statsmodels")
        return float(curves.losses[0])

    with warnings.catch_warnings(action="ignore"):
        loss(problems[0])
        began = time.thread_time()
        losses = [loss(problem) for problem in problems]
    return time.thread_time() - began, np.array(losses)


@click.command(help=__doc__)
@output_option
@click.option("--baa", default="CISO", show_default=True)
def main(warehouse: Warehouse, baa: str) -> None:
    Ours(1).mosaic(*next(rolling_windows(warehouse, baa)), "max", 0.975)  # Loads compiled code.
    ours = Ours(stride=11)
    for samples, values in rolling_windows(warehouse, baa):
        ours.mosaic(samples, values, "max", 0.975)
        ours.mosaic(samples, values, "min", 0.025)
    each = ours.seconds / ours.fits
    rows: list[list[object]] = [["weim-rse", ours.fits, 1e6 * each, 1, None]]
    rivals = [("statsmodels, scaled", with_statsmodels, ours.problems[::13])]
    if shutil.which("Rscript"):
        rivals.insert(0, ("R quantreg, br", with_r, ours.problems))
    else:
        click.echo("Rscript is not installed, so quantreg is left out.")
    for name, solve, problems in rivals:
        seconds, losses = solve(problems)
        excess = np.max([problem.our_loss for problem in problems] - losses)
        theirs = seconds / len(problems)
        rows.append([name, len(problems), 1e6 * theirs, theirs / each, excess])
    headers = ["Solver", "Fits", "Microseconds a fit", "Times ours", "Our worst excess loss, MW"]
    click.echo(tabulate(rows, headers, "github", floatfmt=("", "", ",.1f", ",.0f", ".1e")))


if __name__ == "__main__":
    main()
