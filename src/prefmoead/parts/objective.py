"""How one compiled engine calls any problem.

Kernels reach a problem through plain addresses, so they need not be compiled again for it. A compiled problem is a
function ``(x, f, parameters) -> violation``. Any other is reached by a Python callback, which also takes over wherever
a compiled one fails.
"""

import ctypes
import math
from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import numba
import numpy as np
from llvmlite import ir
from numba.core import cgutils
from numba.extending import intrinsic, overload

from ..common.cache import cached
from .compiled import Floats, Ints, kernel

_VECTOR = numba.float64[::1]
SIGNATURE = numba.float64(_VECTOR, _VECTOR, _VECTOR)


class Objective(NamedTuple):
    """A problem, as kernels see it."""

    address: int  # of the compiled function; 0 if there is none
    parameters: Floats
    integers: Ints  # the variables that are whole numbers
    callback: int  # the `id` of a Python function without arguments, which reads `question` and writes `answer`
    question: Floats  # x
    answer: Floats  # the objectives, and then the violation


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


@intrinsic
def _call_object(_context: Any, address: Any) -> Any:
    """Python's C interface, unlike a ctypes callback, loses no exception, not even a Ctrl-C at the function's door.

    It needs the interpreter's lock, so a kernel that evaluates must not be compiled with ``nogil``.
    """

    def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        python = context.get_python_api(builder)
        returned = python.call_function_objargs(builder.inttoptr(arguments[0], python.pyobj), ())
        with cgutils.if_unlikely(builder, cgutils.is_null(builder, returned)):
            context.call_conv.return_exc(builder)  # leave every kernel, with Python's exception still set
        python.decref(returned)
        return context.get_dummy_value()

    return numba.none(numba.int64), generate


def _call_back(address: int) -> None:
    """Call the Python function with this `id`."""
    ctypes.cast(address, ctypes.py_object).value()


@overload(_call_back, jit_options={"_nrt": False})
def _call_back_compiled(address: Any) -> Any:
    def implementation(address: Any) -> Any:
        _call_object(address)

    return implementation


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
    for j in range(len(x)):
        objective.question[j] = x[j]
    _call_back(objective.callback)
    for i in range(len(f)):
        f[i] = objective.answer[i]
    return objective.answer[len(f)]


@kernel
def evaluate_rows(objective: Objective, X: Floats, F: Floats, violation: Floats) -> None:
    """Evaluate every row of ``X``."""
    for i in range(len(X)):
        violation[i] = evaluate(objective, X[i], F[i])
