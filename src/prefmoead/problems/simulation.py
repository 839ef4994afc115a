"""Calling a user's functions from Python, and checking what comes back."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from math import hypot, isfinite
from typing import Any

import numba
import numpy as np

from ..parts.compiled import Floats
from ..parts.objective import EvaluationError
from ..parts.population import Population
from .failures import Failures, Outcome
from .from_pymoo import PymooFunction

#: A function that evaluates one x, and one that makes an outcome of what it returns.
Asking = tuple[Callable[[], Any], Callable[[Any], Outcome]]


@dataclass(frozen=True, slots=True)
class Simulation:
    """All that evaluating needs, and so all that is sent to an executor's workers. `Problem` explains the fields.

    A value that is no finite number is a failure at that x. A wrong count of numbers is a fault in the problem's
    definition, and always an error.
    """

    name: str
    function: Callable[..., Any]
    constraints: Callable[..., Any] | None
    n_obj: int
    n_constraints: int
    batch: bool
    on_failure: str

    def attempt(self, x: Floats) -> Outcome:
        """Evaluate one x. The functions get copies, which they may keep or change."""
        given = x[None] if self.batch else x
        try:
            returned = self.function(given.copy())
            limits = () if self.constraints is None else self.constraints(given.copy())
        except Exception as error:
            if not self._forgives(error):
                raise
            return f"{self.name} raised {error!r:.200} at x = {x.tolist()}"
        if self.n_constraints:
            returned, limits = self._pair(returned)
        if self.batch:
            returned, limits = _only_row(returned), _only_row(limits)
        return self._judge(returned, limits, x)

    def asking(self, x: Floats) -> Asking:
        """`attempt` in the two steps of a `Callback`. A plain function's values reach the kernel without a detour."""
        if self.batch or self.n_constraints or self.constraints is not None or self.on_failure != "raise":
            return partial(self.attempt, x), lambda outcome: outcome
        function, copy_of_x, array = self.function, x.copy, np.ndarray

        def ask() -> Any:
            returned = function(copy_of_x())
            return returned.tolist() if type(returned) is array else returned

        return ask, lambda returned: self._judge(returned, (), x)

    def assess_batch(self, population: Population, failures: Failures) -> None:
        """Fill in the objectives and violations from one call. If that fails as a whole, the rows are tried singly."""
        X, F, violation = population
        outcomes: Iterable[tuple[Any, Outcome]]
        matrices = self._call_batch(X)
        if matrices is None:
            outcomes = enumerate(map(self.attempt, X))
        else:
            F[:], G = matrices
            violation[:] = np.maximum(G, 0).sum(axis=1)
            sound = np.isfinite(F).all(axis=1) & np.isfinite(G).all(axis=1)
            outcomes = ((row, self._judge(F[row], G[row], X[row])) for row in np.flatnonzero(~sound))
        for row, outcome in outcomes:
            F[row], violation[row] = failures.settle(outcome)

    def _call_batch(self, X: Floats) -> tuple[Floats, Floats] | None:
        try:
            returned = self.function(X.copy())
            limits = np.empty((len(X), 0)) if self.constraints is None else self.constraints(X.copy())
        except Exception as error:
            if not self._forgives(error):
                raise
            return None
        if self.n_constraints:
            returned, limits = self._pair(returned)
        F, G = _as_array(returned), _as_array(limits)
        if F is None or G is None or (F.ndim == 1 and np.isnan(F).all()):
            return None
        G = G[:, None] if G.ndim == 1 else G
        self._check_shape("objectives", F.shape, (len(X), self.n_obj))
        self._check_shape("constraints", G.shape, (len(X), self.n_constraints or (G.shape[1] if G.ndim else 1)))
        return F, G

    def _forgives(self, error: Exception) -> bool:
        """A function that numba cannot compile would fail at every x, and slowly."""
        return self.on_failure == "infeasible" and not isinstance(error, numba.TypingError)

    def _pair(self, returned: Any) -> Sequence[Any]:
        """The objectives and the constraints of a function that gives both. A sign of failure stands for each."""
        if isinstance(returned, tuple | list) and len(returned) == 2:
            return returned
        array = _as_array(returned)
        if not _is_nested(returned) and (array is None or not np.isfinite(array).all()):
            return returned, returned
        raise EvaluationError(
            f"with n_constraints, {self.name} must return the pair (objectives, constraints), not {returned!r:.200}"
        )

    def _judge(self, returned: Any, limits: Any, x: Floats) -> Outcome:
        if isinstance(self.function, PymooFunction) and np.inf in limits:
            return None  # in pymoo, an infinite constraint is a way to say that x is infeasible
        objectives = self._numbers("objectives", returned, self.n_obj)
        if objectives is None:
            return self._complaint("objectives", returned, x)
        if self.constraints is None and not self.n_constraints:
            return objectives, 0.0
        values = self._numbers("constraints", limits, self.n_constraints)
        if values is None:
            return self._complaint("constraints", limits, x)
        violation = 0.0
        for value in values:
            if value > 0:
                violation += float(value)
        return objectives, violation

    def _numbers(self, what: str, returned: Any, count: int) -> Sequence[float] | None:
        """``count`` finite numbers, or any count if that is 0. None if something else is among them."""
        values = returned.tolist() if type(returned) is np.ndarray else returned
        values = (values,) if isinstance(values, float) else values
        try:  # the usual case, many times as fast as with numpy
            if type(values) in (tuple, list) and count in (0, len(values)) and isfinite(hypot(*values)):
                return tuple(values)
        except TypeError:
            pass
        array = _as_array(returned)
        if array is None and _is_nested(returned):
            raise EvaluationError(
                f"the {what} of {self.name} must be numbers, not {returned!r:.200}; "
                "a function that returns (objectives, constraints) needs n_constraints"
            )
        if array is None or not np.isfinite(array).all():
            return None
        self._check_shape(what, array.shape or (1,), (count or array.size,))
        return array.ravel().tolist()

    def _check_shape(self, what: str, shape: tuple[int, ...], expected: tuple[int, ...]) -> None:
        if shape != expected:
            raise EvaluationError(f"the {what} of {self.name} have the shape {shape}, but {expected} is expected")

    def _complaint(self, what: str, returned: Any, x: Floats) -> str:
        with np.printoptions(legacy="1.25"):  # nan, not np.float64(nan)
            shown = repr(returned.tolist() if isinstance(returned, np.ndarray) else returned)
        return (
            f"the {what} of {self.name} must be finite numbers, not NaN or infinite: "
            f"got {shown:.200} at x = {x.tolist()}"
        )


def _as_array(returned: Any) -> Floats | None:
    """None if it is no array of real numbers, or a lone None or NaN in the place of one."""
    try:
        if np.iscomplexobj(returned):
            return None
        array = np.asarray(returned, dtype=float)
    except (TypeError, ValueError):
        return None
    return array if array.ndim or np.isfinite(array) else None


def _is_nested(returned: Any) -> bool:
    return isinstance(returned, tuple | list) and any(isinstance(item, tuple | list | np.ndarray) for item in returned)


def _only_row(returned: Any) -> Any:
    """What a batch of one x says of that x."""
    rows = returned if returned is None or isinstance(returned, tuple | list) else np.asarray(returned)
    return rows[0] if np.iterable(rows) and len(rows) == 1 else returned
