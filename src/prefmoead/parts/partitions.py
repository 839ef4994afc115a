"""How subproblems divide the objective space among themselves (Ma, Zhang et al., §III-C). The ideal point is 0."""

import numpy as np

from .compiled import Floats, Ints
from .scalarizing import scalarize
from .weights import on_simplex


def preferring(F: Floats, weights: Floats, p: float, power: float) -> Ints:
    """Eq. 14: for each point, the subproblem with the least c(w)·g, where c(w) is ‖w‖ₚ to the ``power``."""
    return scalarize("mtch", F, on_simplex(weights), p=p, norm_power=power).argmin(axis=1)


def improvements(F: Floats, incumbents: Floats, weights: Floats, p: float) -> Floats:
    """Eq. 16: by how much each point (down) would improve each subproblem (across) under p-Tch."""
    weights = on_simplex(weights)
    return scalarize("ptch", incumbents, weights, p=p).diagonal() - scalarize("ptch", F, weights, p=p)


def preference_shares(weights: Floats, p: float, power: float) -> Floats:
    """Table I: each subproblem's share of a quarter ring round the ideal point, for two objectives."""
    angles = (np.arange(100_000) + 0.5) / 100_000 * np.pi / 2  # the regions are cones, so the radius does not matter
    owners = preferring(np.column_stack([np.cos(angles), np.sin(angles)]), weights, p, power)
    return np.bincount(owners, minlength=len(weights)) / len(angles)
