"""How this package's inner loops are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Function = TypeVar("Function", bound=Callable[..., Any])

# These let sums and extremes run in vector registers. No kernel is ever given a NaN or infinity.
_VECTOR_MATH = {"reassoc", "contract", "nsz", "nnan", "ninf"}


def kernel(function: Function) -> Function:
    """Compile on first use, keep the machine code on disk, and run without the GIL."""
    options = {"nogil": True, "cache": True, "error_model": "numpy", "fastmath": _VECTOR_MATH}
    return cast(Function, numba.njit(**options)(function))
