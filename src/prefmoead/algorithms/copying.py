"""Pickling and copying a run exactly.

A run's parts share memory: a sub-population is a view of the population's rows. numpy pickles and copies a view as an
array of its own, which would cut that tie. So a run's state goes through a pickler that keeps views as views.
"""

import copy
import io
import pickle
from dataclasses import dataclass
from types import FunctionType
from typing import Any

import numpy as np

from ..problems.problem import Problem


@dataclass
class Frozen:
    """A run's state as bytes, and the problems, functions and classes that the bytes refer to by their places."""

    state: bytes
    code: list[Any]

    def __deepcopy__(self, memo: dict[int, Any]) -> "Frozen":
        return Frozen(self.state, copy.deepcopy(self.code, memo))

    def __reduce__(self) -> tuple[Any, ...]:
        """A lambda or a local function has no name to be pickled by, so its code is stored."""
        try:
            pickle.dumps(self.code)
        except (pickle.PicklingError, AttributeError):
            import cloudpickle

            return _with_stored_code, (self.state, cloudpickle.dumps(self.code))
        return Frozen, (self.state, self.code)


def _with_stored_code(state: bytes, code: bytes) -> Frozen:
    return Frozen(state, pickle.loads(code))


def freeze(run: object, state: dict[str, Any]) -> Frozen:
    """``state`` may refer to ``run`` itself."""
    file = io.BytesIO()
    pickler = _Pickler(file, run)
    pickler.dump(state)
    return Frozen(file.getvalue(), pickler.outside[1:])


def thaw(run: object, frozen: Frozen) -> dict[str, Any]:
    """The reverse of `freeze`, for a new ``run``."""
    outside = [run, *frozen.code]

    class Unpickler(pickle.Unpickler):
        def persistent_load(self, place: int) -> Any:
            return outside[place]

    return Unpickler(io.BytesIO(frozen.state)).load()


class _Pickler(pickle.Pickler):
    def __init__(self, file: io.BytesIO, run: object) -> None:
        super().__init__(file, protocol=4)  # under protocol 5 arrays come back as views of a buffer
        self.outside = [run]
        self._places = {id(run): 0}

    def persistent_id(self, item: Any) -> int | None:
        if id(item) not in self._places and isinstance(item, Problem | FunctionType | type):
            self._places[id(item)] = len(self.outside)
            self.outside.append(item)
        return self._places.get(id(item))

    def reducer_override(self, item: Any) -> Any:
        if type(item) is not np.ndarray or type(item.base) is not np.ndarray or not item.base.flags.forc:
            return NotImplemented
        offset = item.ctypes.data - item.base.ctypes.data if item.size else 0
        return _view, (item.base, item.shape, item.dtype, offset, item.strides)


def _view(base: Any, shape: tuple[int, ...], dtype: Any, offset: int, strides: tuple[int, ...]) -> Any:
    return np.ndarray(shape, dtype, buffer=base, offset=offset, strides=strides)
