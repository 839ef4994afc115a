"""How one compiled engine calls any problem.

A compiled problem is a function ``(x, f, parameters) -> violation`` that kernels reach through its plain address, so
they need not be compiled again for it. For a Python problem the same kernel runs uncompiled, with the same results.
"""

import math
from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import numba
from llvmlite import ir
from numba.extending import intrinsic, overload

from ..common.cache import cached
from .compiled import Floats, kernel

_VECTOR = numba.float64[::1]
SIGNATURE = numba.float64(_VECTOR, _VECTOR, _VECTOR)


class Objective(NamedTuple):
    """A compiled problem, as kernels see it."""

    address: int
    parameters: Floats
    culprit: Floats  # receives the x of a failed evaluation


class EvaluationError(ValueError):
    """A problem returned something that is not a finite number for each objective."""


@cache
def objective_function(function: Callable[[Floats, Floats, Floats], float]) -> Any:
    """Compile a built-in problem's function, or load it from the cache."""
    return cached(numba.cfunc, function, sig=SIGNATURE)


@intrinsic
def _call(_context: Any, address: Any, x: Any, f: Any, parameters: Any) -> Any:
    def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        function = ir.FunctionType(ir.DoubleType(), [context.get_value_type(_VECTOR)] * 3)
        return builder.call(builder.inttoptr(arguments[0], function.as_pointer()), arguments[1:])

    return numba.float64(numba.int64, _VECTOR, _VECTOR, _VECTOR), generate


def evaluate(objective: Any, x: Floats, f: Floats) -> float:
    """Write the objectives of ``x`` into ``f``, and return its constraint violation (0 if feasible)."""
    return objective(x, f)


@overload(evaluate, jit_options={"_nrt": False, "forceinline": True})
def _evaluate_compiled(objective: Any, x: Floats, f: Floats) -> Any:
    def implementation(objective: Any, x: Floats, f: Floats) -> Any:
        violation = _call(objective.address, x, f, objective.parameters)
        sound = math.isfinite(violation)
        for i in range(len(f)):
            sound &= math.isfinite(f[i])
        if not sound:
            for i in range(len(x)):
                objective.culprit[i] = x[i]
            raise EvaluationError("the problem returned NaN or infinity")
        return violation

    return implementation


@kernel
def evaluate_rows(objective: Objective, X: Floats, F: Floats, violation: Floats) -> None:
    """Evaluate every row of ``X``."""
    for i in range(len(X)):
        violation[i] = evaluate(objective, X[i], F[i])
