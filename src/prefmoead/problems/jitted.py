"""A user's numba functions, compiled into one with the engine's signature."""

import math
from functools import cache
from typing import Any

import numba
import numpy as np

from ..parts.compiled import Floats
from ..parts.objective import SIGNATURE


@cache
def compiled_together(function: Any, constraints: Any, n_constraints: int) -> Any:
    """The C function, or None if numba cannot type it. It reports any failure as NaN, which Python then explains."""

    @numba.njit
    def with_constraints(x: Floats) -> Any:
        return function(x.copy()), constraints(x)

    @numba.njit
    def without_constraints(x: Floats) -> Any:
        return function(x), 0.0

    simulate = function if n_constraints else without_constraints if constraints is None else with_constraints

    @numba.njit
    def attempt(x: Floats, f: Floats) -> float:
        objectives, returned = simulate(x.copy())
        limits = np.atleast_1d(np.asarray(returned))
        if len(objectives) != len(f) or (n_constraints and len(limits) != n_constraints):
            return math.nan
        for i in range(len(f)):
            f[i] = objectives[i]
        violation = 0.0
        for limit in limits:
            violation += max(limit, 0.0) if math.isfinite(limit) else math.nan
        return violation

    def objective(x: Floats, f: Floats, _: Floats) -> float:
        try:
            return attempt(x, f)
        except Exception:
            return math.nan

    try:
        return numba.cfunc(SIGNATURE)(objective)
    except numba.TypingError:  # such as a tuple of mixed types
        return None
