"""Calling Python from a kernel, through Python's C interface.

Unlike a ctypes callback, that loses no exception, not even a Ctrl-C at the function's door. It needs the interpreter's
lock, so a kernel that evaluates must not be compiled with ``nogil``. Python objects are known here by their `id`.
"""

import ctypes
import math
from typing import Any, NamedTuple

import numba
from llvmlite import ir
from numba.core import cgutils
from numba.extending import intrinsic, overload

from .compiled import Floats, Ints


class Callback(NamedTuple):
    """Two Python functions, and the memory that a kernel shares with them."""

    ask: int  # evaluates `question`
    judge: int  # takes what `ask` returned, and writes `answer` or raises
    question: Floats  # x
    answer: Floats  # the objectives, and then the violation
    answered: Ints  # its one entry counts the answers


def call_back(callback: Callback) -> None:
    """Turn ``question`` into ``answer``.

    Compiled, it spares ``judge`` the usual case: a tuple or list of finite floats is read as feasible objectives.
    """
    ask, judge = (ctypes.cast(address, ctypes.py_object).value for address in (callback.ask, callback.judge))
    judge(ask())


@overload(call_back, jit_options={"_nrt": False})
def _call_back_compiled(callback: Any) -> Any:
    def implementation(callback: Any) -> Any:
        answer, n_obj = callback.answer, len(callback.answer) - 1
        returned = _call(callback.ask, 0)
        usual = _length(returned) == n_obj
        for i in range(n_obj if usual else 0):
            answer[i] = _float_at(returned, i)
            usual &= math.isfinite(answer[i])
        answer[n_obj] = 0.0
        _release(returned if usual else _call(callback.judge, returned))

    return implementation


@intrinsic
def _call(_typing: Any, function: Any, argument: Any) -> Any:
    """Call with one argument, which is released, or with none for 0. An exception passes up through every kernel."""

    def generate(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        python = context.get_python_api(builder)
        function, argument = (builder.inttoptr(value, python.pyobj) for value in values)
        returned = python.call_function_objargs(function, [argument])
        python.decref(argument)
        with cgutils.if_unlikely(builder, cgutils.is_null(builder, returned)):
            context.call_conv.return_exc(builder)
        return builder.ptrtoint(returned, cgutils.intp_t)

    return numba.intp(numba.intp, numba.intp), generate


@intrinsic
def _length(_typing: Any, sequence: Any) -> Any:
    """The length of a tuple or list, and −1 for anything else."""

    def generate(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        python = context.get_python_api(builder)
        sequence = builder.inttoptr(values[0], python.pyobj)
        length = cgutils.alloca_once_value(builder, cgutils.intp_t(-1))
        for kind, size in (("PyTuple_Type", python.tuple_size), ("PyList_Type", python.list_size)):
            with builder.if_then(builder.icmp_unsigned("==", python.get_type(sequence), python.get_c_object(kind))):
                builder.store(size(sequence), length)
        return builder.load(length)

    return numba.intp(numba.intp), generate


@intrinsic
def _float_at(_typing: Any, sequence: Any, place: Any) -> Any:
    """An item of a tuple or list if it is a float, as numpy's float64 is too, and else NaN."""

    def generate(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        python = context.get_python_api(builder)
        get_item = _c_function(builder, "PySequence_GetItem", python.pyobj, python.pyobj, cgutils.intp_t)
        is_subtype = _c_function(builder, "PyType_IsSubtype", cgutils.int32_t, python.pyobj, python.pyobj)
        item = builder.call(get_item, [builder.inttoptr(values[0], python.pyobj), values[1]])
        number = cgutils.alloca_once_value(builder, python.double(math.nan))
        is_float = builder.call(is_subtype, [python.get_type(item), python.get_c_object("PyFloat_Type")])
        with builder.if_then(cgutils.is_not_null(builder, is_float)):
            builder.store(python.float_as_double(item), number)
        python.decref(item)
        return builder.load(number)

    return numba.float64(numba.intp, numba.intp), generate


@intrinsic
def _release(_typing: Any, item: Any) -> Any:
    def generate(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        python = context.get_python_api(builder)
        python.decref(builder.inttoptr(values[0], python.pyobj))
        return context.get_dummy_value()

    return numba.none(numba.intp), generate


def _c_function(builder: Any, name: str, returns: Any, *takes: Any) -> Any:
    return cgutils.get_or_insert_function(builder.module, ir.FunctionType(returns, takes), name)
