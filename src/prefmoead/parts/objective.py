"""How one compiled engine calls any problem.

Kernels reach a problem through plain addresses, so they need not be compiled again for it. A compiled problem is a
function ``(x, f, parameters) -> violation``. Any other is reached by a Python callback, which also takes over wherever
a compiled one fails.
"""

import math
from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import numba
import numpy as np
from llvmlite import ir
from numba.extending import intrinsic

from ..common.cache import cached
from .callback import Callback, call_back
from .compiled import Floats, Ints, kernel

_VECTOR = numba.float64[::1]
SIGNATURE = numba.float64(_VECTOR, _VECTOR, _VECTOR)


class Objective(NamedTuple):
    """A problem, as kernels see it."""

    address: int  # of the compiled function; 0 if there is none
    parameters: Floats
    integers: Ints  # the variables that are whole numbers
    callback: Callback


class EvaluationError(ValueError):
    """A problem returned something that is not a finite number for each objective and constraint."""


@cache
def objective_function(function: Callable[[Floats, Floats, Floats], float]) -> Any:
    """Compile a built-in problem's function, or load it from the cache."""
    return cached(numba.cfunc, function, sig=SIGNATURE)


@intrinsic
def _call_compiled(_context: Any, address: Any, x: Any, f: Any, parameters: Any) -> Any:
    def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        function = ir.FunctionType(ir.DoubleType(), [context.get_value_type(_VECTOR)] * 3)
        return builder.call(builder.inttoptr(arguments[0], function.as_pointer()), arguments[1:])

    return numba.float64(numba.int64, _VECTOR, _VECTOR, _VECTOR), generate


@kernel
def evaluate(objective: Objective, x: Floats, f: Floats) -> float:
    """Round the integers of ``x`` in place, write its objectives into ``f``, and return its violation."""
    for j in objective.integers:
        x[j] = np.rint(x[j]) + 0.0  # adding 0 turns −0 into 0
    if objective.address:
        violation = _call_compiled(objective.address, x, f, objective.parameters)
        sound = math.isfinite(violation)
        for i in range(len(f)):
            sound &= math.isfinite(f[i])
        if sound:
            return violation
    callback = objective.callback
    for j in range(len(x)):
        callback.question[j] = x[j]
    call_back(callback)
    callback.answered[0] += 1
    for i in range(len(f)):
        f[i] = callback.answer[i]
    return callback.answer[len(f)]


@kernel
def evaluate_rows(objective: Objective, X: Floats, F: Floats, violation: Floats) -> None:
    """Evaluate every row of ``X``."""
    for i in range(len(X)):
        violation[i] = evaluate(objective, X[i], F[i])
