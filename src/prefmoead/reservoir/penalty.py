"""A flood whose level limits are a penalty in the first objective, and no constraint."""

import numpy as np

from ..parts.compiled import Floats, helper
from .problem import FloodProblem, _evaluate, _follow, _interpolate, _unpack

_unpenalised = helper(_evaluate)


def _penalised(x: Floats, f: Floats, parameters: Floats) -> float:
    violation = _unpenalised(x, f, parameters)
    if violation == 0:
        return 0.0
    model = _unpack(parameters)
    schedule = np.empty((2, len(model.inflow)))
    release, storage = schedule[0], schedule[1]
    _follow(model, x, release, storage)
    lowest = _interpolate(model.floor, model.storages, model.levels)
    highest = _interpolate(model.ceiling, model.storages, model.levels)
    excess = 0.0
    for t in range(1, len(storage)):
        if not model.floor <= storage[t] <= model.ceiling:
            level = _interpolate(storage[t], model.storages, model.levels)
            excess += max(level - highest, lowest - level)
    if excess <= 0:  # another limit is broken, and stays a constraint
        return violation
    f[0] = highest + excess / (len(storage) - 1)
    return 0.0


class PenalisedFlood(FloodProblem):
    """A schedule that leaves the allowed levels scores the highest allowed level plus its mean excess over them."""

    def __init__(self, flood: FloodProblem) -> None:
        super().__init__(flood.reservoir, flood.flood, name=flood.name, band=flood.band)
        self._function = _penalised
