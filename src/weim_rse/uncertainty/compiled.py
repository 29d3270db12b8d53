"""How this package's inner loops are compiled."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from llvmlite import ir  # type: ignore[import-untyped]
from numba.extending import intrinsic
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Function = TypeVar("Function", bound=Callable[..., Any])

# These let sums and extremes run in vector registers. No kernel is ever given a NaN or infinity.
_VECTOR_MATH = {"reassoc", "contract", "nsz", "nnan", "ninf"}

_SOURCES = [path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py"))]
_KERNEL_VERSION = hashlib.sha256(b"".join(s for s in _SOURCES if b"@kernel" in s)).hexdigest()[:8]


def kernel(function: Function) -> Function:
    """Compile on first use, keep the machine code on disk, and run without the GIL.

    A kernel allocates nothing, which spares it counting references at every slice and call.
    """
    # numba would keep a kernel's old code when only a kernel that it calls has changed.
    function.__qualname__ += f"_{_KERNEL_VERSION}"
    compile_ = numba.njit(
        nogil=True, cache=True, error_model="numpy", fastmath=_VECTOR_MATH, _nrt=False
    )
    return cast(Function, compile_(function))


def _larger(_typing: Any, _left: Any, _right: Any) -> Any:
    def generate(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        double = values[0].type
        form = ir.FunctionType(double, [double, double])
        maximum = builder.module.declare_intrinsic("llvm.maxnum", [double], form)
        return builder.call(maximum, values, fastmath=("nnan", "nsz"))

    return numba.float64(numba.float64, numba.float64), generate


# `max` for kernels. A loop on numba's own is not vectorised, and takes ten times as long.
larger: Callable[[float, float], float] = intrinsic(_larger)


@kernel
def extremes(values: Floats) -> tuple[float, float]:
    """The least and the greatest."""
    below, high = -values[0], values[0]
    for i in range(len(values)):
        below, high = larger(below, -values[i]), larger(high, values[i])
    return -below, high


@kernel
def places(count: int) -> range:
    """`range`, unsigned. An index that might be negative stops a loop from being vectorised."""
    return range(np.uint64(count))
