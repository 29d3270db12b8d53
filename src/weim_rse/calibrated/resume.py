"""Lets a build carry on from what an earlier one had learned, with the same result bit for bit."""

import contextlib
import hashlib
from collections.abc import Callable, Sequence
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

DAY = 96
# A stretch begins with the end of the one before: more than any step looks back without a learner.
OVERLAP = 4 * DAY
# The checkpoint moves a week at a time, and stays behind the days that late files still change.
WEEK = 7 * DAY
UNSETTLED = 2 * WEEK


class Learned:
    """The state of every learner at the end of a stretch of intervals, in the order of their use.

    Each is one array: the learner's last results, then whatever it has summed.
    """

    def __init__(self, earlier: Sequence[Floats] = ()) -> None:
        self._earlier = iter(earlier)
        self.states: list[Floats] = []

    def walk(self, kernel: Callable[..., None], size: int, count: int, *arguments: Any) -> Floats:
        """Run the next learner, which sums in `size` numbers, over `count` intervals."""
        results, sums, start = np.empty(count), np.zeros(size), 0
        if (earlier := next(self._earlier, None)) is not None:
            results[:OVERLAP], sums[:], start = earlier[:OVERLAP], earlier[OVERLAP:], OVERLAP
        kernel(results, sums, start, *arguments)
        self.states.append(np.concatenate([results[-OVERLAP:], sums]))
        return results


Work = Callable[[slice, Learned], Floats]


def resume(work: Work, inputs: Sequence[NDArray[Any]], settings: str, file: Path | None) -> Floats:
    """`work` on all intervals, which are the last axis of its result and of each of its `inputs`.

    The checkpoint in `file` is used if the code, the settings and all inputs before it are the
    same. One that is damaged, or cannot be written, costs time and nothing else.
    """
    count = inputs[0].shape[-1]
    settled = (count - UNSETTLED) // WEEK * WEEK
    if file is None or settled <= 0:
        return work(slice(0, count), Learned())

    def digest(end: int) -> bytes:
        hashed = hashlib.sha256(_code_digest() + settings.encode())
        for values in inputs:
            hashed.update(values[..., :end].tobytes())
        return hashed.digest()

    def extend(done: Floats | None, states: list[Floats], end: int) -> tuple[Floats, list[Floats]]:
        learned = Learned(states)
        if done is None:
            return work(slice(0, end), learned), learned.states
        more = work(slice(done.shape[-1] - OVERLAP, end), learned)
        return np.concatenate([done, more[..., OVERLAP:]], axis=-1), learned.states

    done, states = _read(file, settled, digest)
    if done is None or done.shape[-1] < settled:
        done, states = extend(done, states, settled)
        _write(file, digest(settled), done, states)
    return extend(done, states, count)[0]


@cache
def _code_digest() -> bytes:
    sources = [path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py"))]
    libraries = [version(name).encode() for name in ("numba", "numpy", "scipy")]
    return hashlib.sha256(b"".join(sources + libraries)).digest()


def _read(
    file: Path, settled: int, digest: Callable[[int], bytes]
) -> tuple[Floats | None, list[Floats]]:
    # Damage shows as almost any kind of error. The archive's checksums are verified as it is read.
    with contextlib.suppress(Exception), file.open("rb") as stream, np.load(stream) as held:
        done = held["done"]
        if done.shape[-1] <= settled and held["digest"].tobytes() == digest(done.shape[-1]):
            return done, np.split(held["states"], held["ends"][:-1])
    return None, []


def _write(file: Path, digest: bytes, done: Floats, states: list[Floats]) -> None:
    partial = file.with_suffix(".partial")
    with contextlib.suppress(OSError):
        file.parent.mkdir(parents=True, exist_ok=True)
        with partial.open("wb") as stream:
            np.savez(
                stream,
                digest=np.frombuffer(digest, np.uint8),
                done=done,
                states=np.concatenate(states),
                ends=np.cumsum([len(state) for state in states]),
            )
        partial.replace(file)
