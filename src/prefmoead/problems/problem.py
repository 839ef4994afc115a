"""The problem type: objectives to minimise within bounds, with optional constraints."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numba
import numpy as np
from numpy.typing import ArrayLike

from ..parts.compiled import Floats
from ..parts.objective import SIGNATURE, EvaluationError, Objective, evaluate_rows, objective_function
from ..parts.population import Population
from .fronts import Front, SampledFront


class Problem:
    """Minimise ``function(x)`` for ``xl <= x <= xu``.

    Args:
        function: Returns ``n_obj`` numbers for one ``x``. One compiled with ``numba.njit`` runs at compiled speed.
        xl, xu: The variables' bounds.
        n_obj: The number of objectives, at least 2.
        constraints: Returns one or more numbers that are all at most 0 for a feasible ``x``.
        batch: Whether both functions take a matrix with one ``x`` a row, and return one row for each.
        front: Points on the true Pareto front, if it is known.
        name: Recorded with the results.

    >>> problem = Problem(lambda x: [x[0] ** 2, (x[0] - 2) ** 2], xl=[-5], xu=[5], n_obj=2)
    >>> problem.evaluate([[1.0], [2.0]]).tolist()
    [[1.0, 1.0], [4.0, 0.0]]
    """

    def __init__(
        self,
        function: Callable[..., Any],
        xl: ArrayLike,
        xu: ArrayLike,
        *,
        n_obj: int,
        constraints: Callable[..., Any] | None = None,
        batch: bool = False,
        front: ArrayLike | None = None,
        name: str | None = None,
    ) -> None:
        if not callable(function):
            raise TypeError(f"the problem's function must be callable, not {function!r}")
        if not isinstance(n_obj, int | np.integer) or n_obj < 2:
            raise ValueError(f"n_obj must be a whole number of at least 2, not {n_obj!r}")
        self.xl, self.xu = _bounds(xl, xu)
        self.n_var, self.n_obj = len(self.xl), int(n_obj)
        self.name = name or getattr(function, "__name__", "problem")
        self.front: Front | None = None if front is None else SampledFront.of(front, self.n_obj)
        self._function, self._constraints, self._batch = function, constraints, batch

    def __repr__(self) -> str:
        return f"<Problem {self.name}: {self.n_var} variables, {self.n_obj} objectives>"

    @property
    def is_compiled(self) -> bool:
        """Whether the engine evaluates this problem without going through Python."""
        return self._objective is not None

    def evaluate(self, X: ArrayLike) -> Floats:
        """The objectives of one ``x``, or of each row of a matrix."""
        F = self.assess(X).F
        return F[0] if np.ndim(X) == 1 else F

    def violation(self, X: ArrayLike) -> Floats:
        """The summed constraint violation of one ``x``, or of each row of a matrix: 0 where it is feasible."""
        violation = self.assess(X).violation
        return violation[0] if np.ndim(X) == 1 else violation

    def pareto_front(self, count: int = 1000) -> Floats:
        """At most ``count`` points spread over the true front."""
        if self.front is None:
            raise ValueError(f"the true front of {self.name} is not known")
        return self.front.sample(count)

    def assess(self, X: ArrayLike) -> Population:
        """Objectives and violations together."""
        rows = np.array(X, dtype=float, order="C", ndmin=2)
        if rows.ndim != 2 or rows.shape[1] != self.n_var:
            raise ValueError(f"{self.name} has {self.n_var} variables, but X has the shape {np.shape(X)}")
        if self._objective is None:
            return Population(rows, *self._call_python(rows))
        population = Population(rows, np.empty((len(rows), self.n_obj)), np.empty(len(rows)))
        self.drive(evaluate_rows, *population)
        return population

    def drive(self, kernel: Any, *arguments: Any) -> None:
        """Run a kernel whose first argument is the objective: compiled if this problem is, else as plain Python."""
        if self._objective is None:
            getattr(kernel, "py_func", kernel)(self._evaluate_into, *arguments)
            return
        try:
            kernel(self._objective, *arguments)
        except EvaluationError:
            culprit = self._objective.culprit
        else:
            return
        self._call_python(culprit[None])  # raises the function's own exception, or says what is wrong
        raise EvaluationError(f"{self.name} failed at x = {culprit.tolist()}")

    @cached_property
    def _objective(self) -> Objective | None:
        functions = [self._function, self._constraints or _unconstrained]
        if self._batch or not all(map(numba.extending.is_jitted, functions)):
            return None
        self._call_python(((self.xl + self.xu) / 2)[None])  # shows a wrong signature as the user's own error
        try:
            self._native = _wrap_jitted(*functions)
        except numba.TypingError:  # such as a tuple of mixed types
            return None
        return Objective(self._native.address, np.empty(0), np.empty(self.n_var))

    def __getstate__(self) -> dict[str, Any]:
        """An address means nothing in another process."""
        return {key: value for key, value in vars(self).items() if key not in ("_objective", "_native")}

    def _evaluate_into(self, x: Floats, f: Floats) -> float:
        F, violation = self._call_python(x[None])
        f[:] = F[0]
        return violation[0]

    def _call_python(self, X: Floats) -> tuple[Floats, Floats]:
        F = self._checked(self._function, X, "objectives", self.n_obj)
        if self._constraints is None:
            return F, np.zeros(len(X))
        return F, np.maximum(self._checked(self._constraints, X, "constraints"), 0).sum(axis=1)

    def _checked(self, function: Callable[..., Any], X: Floats, what: str, width: int | None = None) -> Floats:
        returned = function(X.copy()) if self._batch else [function(x) for x in X.copy()]
        try:
            values = np.array(returned, dtype=float, order="C")
        except (TypeError, ValueError):
            raise EvaluationError(f"the {what} of {self.name} must be numbers, not {returned!r:.200}") from None
        if values.ndim == 1 and width is None:
            values = values[:, None]
        if values.ndim != 2 or len(values) != len(X) or width not in (None, values.shape[1]):
            got, wanted = values.shape, (len(X), width or "any")
            got, wanted = (got, wanted) if self._batch else (got[1:], wanted[1:])  # type: ignore[assignment]
            raise EvaluationError(f"the {what} of {self.name} have the shape {got}, but {wanted} is expected")
        if not np.isfinite(values).all():
            row = np.isfinite(values).all(axis=1).argmin()
            raise EvaluationError(
                f"the {what} of {self.name} must be finite, not NaN or infinite: "
                f"got {values[row].tolist()} at x = {X[row].tolist()}"
            )
        return values


class BuiltinProblem(Problem):
    """A problem of the library: a cached function ``(x, f, parameters) -> violation``, and its parameters."""

    def __init__(
        self,
        name: str,
        function: Callable[[Floats, Floats, Floats], float],
        parameters: ArrayLike,
        xl: ArrayLike,
        xu: ArrayLike,
        n_obj: int,
        front: Front | None,
    ) -> None:
        super().__init__(function, xl, xu, n_obj=n_obj, name=name)
        self.front, self._parameters = front, np.array(parameters, dtype=float)

    @cached_property
    def _objective(self) -> Objective | None:
        if numba.config.DISABLE_JIT:
            return None
        return Objective(objective_function(self._function).address, self._parameters, np.empty(self.n_var))

    def _call_python(self, X: Floats) -> tuple[Floats, Floats]:
        F = np.empty((len(X), self.n_obj))
        with np.errstate(all="ignore"):
            violation = np.array([self._function(x, f, self._parameters) for x, f in zip(X, F)], dtype=float)
        sound = np.isfinite(F).all(axis=1) & np.isfinite(violation)
        if not sound.all():
            raise EvaluationError(f"{self.name} is not defined at x = {X[sound.argmin()].tolist()}")
        return F, violation


def as_problem(problem: Any) -> Problem:
    """A `Problem` as it is, or a pymoo problem wrapped. pymoo's equality constraints hold within 1e-4."""
    if isinstance(problem, Problem):
        return problem
    if not all(hasattr(problem, name) for name in ("evaluate", "n_obj", "n_ieq_constr", "xl", "xu")):
        raise TypeError(f"expected a prefmoead.Problem or a pymoo problem, not {problem!r}")
    last: dict[str, Any] = {}  # pymoo computes objectives and constraints in one call

    def objectives(X: Floats) -> Any:
        last.update(problem.evaluate(X, return_values_of=["F", "G", "H"], return_as_dictionary=True))
        return last["F"]

    def constraints(_: Floats) -> Any:
        return np.hstack([last["G"], np.abs(last["H"]) - 1e-4])

    name = type(problem).__name__
    return Problem(
        objectives, problem.xl, problem.xu, n_obj=problem.n_obj, constraints=constraints, batch=True, name=name
    )


def _bounds(xl: ArrayLike, xu: ArrayLike) -> tuple[Floats, Floats]:
    lower, upper = np.array(xl, dtype=float, ndmin=1), np.array(xu, dtype=float, ndmin=1)
    if lower.ndim != 1 or lower.shape != upper.shape or not lower.size:
        raise ValueError(f"xl and xu need one entry a variable, but their shapes are {lower.shape} and {upper.shape}")
    for i, (low, high) in enumerate(zip(lower, upper)):
        if not (math.isfinite(high - low) and low <= high):
            raise ValueError(f"the bounds of variable {i} must be finite with xl <= xu, not {low} and {high}")
    return lower, upper


@numba.njit
def _unconstrained(_: Floats) -> float:
    return 0.0


def _wrap_jitted(function: Any, constraints: Any) -> Any:
    """Give a user's numba functions the engine's signature. NaN reports a failure, which `drive` then explains."""

    @numba.njit
    def attempt(x: Floats, f: Floats) -> float:
        values = function(x.copy())
        if len(values) != len(f):
            return math.nan
        for i in range(len(f)):
            f[i] = values[i]
        return np.maximum(np.atleast_1d(np.asarray(constraints(x.copy()))), 0.0).sum()

    @numba.cfunc(SIGNATURE)
    def objective(x: Floats, f: Floats, _: Floats) -> float:
        try:
            return attempt(x, f)
        except Exception:
            return math.nan

    return objective
