"""The two ways in which inner loops are compiled. ``NUMBA_DISABLE_JIT=1`` leaves both as plain Python."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.cpython.unsafe import numbers
from numba.extending import overload
from numpy.typing import NDArray

from ..common.cache import cached

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]
Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile without reference counts, which makes passing arrays free. It must not allocate or return an array."""
    return cast(Function, cached(numba.njit, function, _nrt=False, forceinline=True))


def helper(function: Function) -> Function:
    """Compile a function that may allocate. Use it for work done once a generation."""
    return cast(Function, cached(numba.njit, function, _nrt=True))


def trailing_zeros(word: Any) -> int:
    """The place of the lowest bit that is set. Compiled, it is one instruction.

    >>> trailing_zeros(0b11000)
    3
    """
    return (int(word) & -int(word)).bit_length() - 1


@overload(trailing_zeros, jit_options={"_nrt": False, "forceinline": True})
def _trailing_zeros_compiled(word: Any) -> Any:
    def implementation(word: Any) -> Any:
        return numbers.trailing_zeros(word)

    return implementation
