"""The external population of preferred solutions, and the weight adjustment that draws on it.

Every function takes ``distance``: how far each solution is from its middle point, at most 1 inside a region.
"""

from collections.abc import Callable

import moocore
import numpy as np

from .compiled import Floats, Ints
from .distances import sparsest, thin_by_vicinity
from .population import Population

Thinning = Callable[[Floats, int], Ints]


def merge(archive: Population, newcomers: Population) -> Population:
    """The feasible, non-dominated solutions of both, without repeats."""
    pool = archive.join(newcomers.feasible())
    return pool.take(moocore.is_nondominated(pool.F)) if pool.size else pool


def closest(distance: Floats, size: int) -> Ints:
    """The ``size`` solutions nearest their middle points."""
    return distance.argsort(kind="stable")[:size]


def keep_preferred(F: Floats, distance: Floats, size: int, thin: Thinning = thin_by_vicinity) -> Ints:
    """``size`` solutions: outsiders go first, farthest first, then the most crowded (Ma et al. 2016, Algorithm 4)."""
    inside = np.flatnonzero(distance <= 1)
    return closest(distance, size) if len(inside) <= size else inside[thin(F[inside], size)]


def recruit(F: Floats, distance: Floats, present: Floats, count: int) -> Ints:
    """``count`` solutions: insiders in the gaps that ``present`` leaves, else the nearest (Algorithm 5)."""
    inside = np.flatnonzero(distance <= 1)
    return closest(distance, count) if len(inside) < count else inside[sparsest(F[inside], present, count)]
