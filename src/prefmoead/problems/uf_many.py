"""UF11–UF13 of the CEC 2009 competition: rotated DTLZ2, rotated DTLZ3 and WFG1, with 30 variables and 5 objectives.

Their fronts are sampled as the competition's reference sets are, at uniformly random position variables. Every sample
is one that a solution within the bounds attains.
"""

import json
import math
from pathlib import Path

import numpy as np

from ..parts.compiled import Floats, kernel
from .dtlz import dtlz_objectives
from .fronts import RadialFront, SampledFront
from .problem import BuiltinProblem, Problem

_N, _M, _ROTATED = 30, 5, 15
_WFG1_BOUNDS = 2.0 * np.arange(1, _N + 1)


def _rotated(x: Floats, f: Floats, parameters: Floats) -> float:
    """``parameters``: the DTLZ number, each variable's stretch λ, and the rotation of the first 15 variables."""
    y, excess = np.empty(_N), np.empty(_N)
    for i in range(_N):
        z = x[i]
        if i < _ROTATED:
            z = 0.0
            for j in range(_ROTATED):
                z += parameters[1 + _N + i * _ROTATED + j] * x[j]
        inside = min(max(z, 0.0), 1.0)
        y[i], excess[i] = inside - parameters[1 + i] * (z - inside), (z - inside) ** 2
    dtlz_objectives(int(parameters[0]), y, f)
    for i in range(_M):
        penalty = 0.0
        for j in range(_N):
            if j >= _M - 1 or j < _M - i:
                penalty += excess[j]
        f[i] = 2 * (f[i] + 1) / (1 + math.exp(-math.sqrt(penalty)))
    return 0.0


@kernel
def _wfg1_shape(t: Floats, f: Floats) -> None:
    product = 1.0
    for i in range(_M - 1):
        if i > 0:
            f[_M - 1 - i] = t[_M - 1] + 2 * (_M - i) * product * (1 - math.sin(t[i] * math.pi / 2))
        product *= 1 - math.cos(t[i] * math.pi / 2)
    f[0] = t[_M - 1] + 2 * product
    f[_M - 1] = t[_M - 1] + 2 * _M * (1 - t[0] - math.cos(10 * math.pi * t[0] + math.pi / 2) / (10 * math.pi))


def _wfg1(x: Floats, f: Floats, _: Floats) -> float:
    t = np.empty(_M)
    for group in range(_M):
        total, weights = 0.0, 0.0
        for i in range(2 * group + 1, _N + 1 if group == _M - 1 else 2 * group + 3):
            y = x[i - 1] / (2 * i)
            if group == _M - 1:
                y = (0.35 - y) / 0.35 if y <= 0.35 else (y - 0.35) / 0.65
                y = 0.8 * min(y, 0.75) / 0.75 + 0.2 * max(y - 0.85, 0.0) / 0.15
            total += i * min(max(y, 0.0), 1.0) ** 0.02
            weights += i
        t[group] = total / weights
    _wfg1_shape(t, f)
    return 0.0


def _wfg1_front(positions: Floats) -> Floats:
    """The objectives at each row of ``positions``, with every distance variable at its optimum.

    They lie 0.04 above WFG1's ideal shape. No double x makes x/24 or x/48 equal 0.35, and the power 0.02 lifts that
    rounding error to nearly a half.
    """
    corner = np.empty(_M)
    optimum = 0.35 * _WFG1_BOUNDS
    optimum[: 2 * (_M - 1)] = 0
    _wfg1(optimum, corner, np.empty(0))
    F = np.empty((len(positions), _M))
    for position, f in zip(positions, F):
        _wfg1_shape(np.append(position, corner.min()), f)
    return F


def _dense_wfg1_front() -> Floats:
    crowding = np.array([0.3, 0.4, 0.6, 1])  # undoes the shape's pull toward the last objective
    return _wfg1_front(np.random.default_rng(0).random((60_000, _M - 1)) ** crowding)


class _WFG1Front(SampledFront):
    def sample(self, count: int) -> Floats:
        return _wfg1_front(np.random.default_rng(0).random((count, _M - 1)))


class _RotatedFront(RadialFront):
    """The unit sphere round (1, …, 1). The rotation takes part of its Pareto set outside the bounds."""

    def __init__(self, rotation: Floats, lower: Floats, upper: Floats) -> None:
        super().__init__(_M, p=2, origin=1)
        self._rotation, self._lower, self._upper = rotation, lower, upper

    def sample(self, count: int) -> Floats:
        optima = np.full((5 * count + 100, _ROTATED), 0.5)  # on UF12 only about 28% are within the bounds
        optima[:, : _M - 1] = np.random.default_rng(0).random((len(optima), _M - 1))
        X = np.linalg.solve(self._rotation, optima.T).T
        optima = optima[((self._lower <= X) & (self._upper >= X)).all(axis=1)][:count]
        F = np.empty((len(optima), _M))
        for y, f in zip(optima, F):
            dtlz_objectives(2, y, f)
        return self.origin + F


def uf_many(number: int, *, n_var: int = _N, n_obj: int = _M) -> Problem:
    """UF11, UF12 or UF13."""
    if (n_var, n_obj) != (_N, _M):
        raise ValueError(f"uf{number} has {_N} variables and {_M} objectives, not n_var={n_var} and n_obj={n_obj}")
    if number == 13:
        return BuiltinProblem("uf13", _wfg1, [], np.zeros(_N), _WFG1_BOUNDS, _M, _WFG1Front(_dense_wfg1_front))
    constants = json.loads(Path(__file__).with_name("cec2009.json").read_text(encoding="utf-8"))
    rotation, lower, upper = (np.array(constants[key]) for key in (f"uf{number}", "lower", "upper"))
    rest = np.ones(_N - _ROTATED)
    parameters = [number - 9, *constants["stretch"], *rest, *rotation.ravel()]
    xl, xu = np.append(lower, 0 * rest), np.append(upper, rest)
    return BuiltinProblem(f"uf{number}", _rotated, parameters, xl, xu, _M, _RotatedFront(rotation, lower, upper))
