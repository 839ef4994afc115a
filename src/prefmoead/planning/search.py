"""Planning with the papers' methods."""

import moocore
import numpy as np

from ..algorithms import MOEADPWA, PMOEAD, Algorithm
from ..algorithms.base import minimize
from ..parts.compiled import Floats
from ..parts.regions import LightBeam
from ..reservoir.problem import FloodProblem
from .scenario import Scenario


def search(scenario: Scenario, count: int) -> list[Floats]:
    """The distinct, non-dominated schedules of one run that hold the limits and end in the band, gentlest first."""
    request, r, band = scenario.request, scenario.reservoir, scenario.band
    problem = FloodProblem(r, scenario.flood, band=band, trim=True)
    size = max(count, 6)
    scales = r.max_level - r.min_level, min(r.max_release, max(scenario.flood.inflow.max(), 1e-6))
    algorithm: Algorithm
    if request.method == "pwa" and band:
        target, tolerance = sum(band) / 2, (band[1] - band[0]) / 2
        algorithm = MOEADPWA(target_level=target, tolerance=tolerance, pop_size=size, objective_scales=scales)
    else:  # as in the paper: a beam along the release axis, at the target level or halfway up the flood pool
        level = sum(band) / 2 if band else (r.initial_level + r.max_level) / 2
        beam = LightBeam((level, 0), (level, scales[1]), (max(r.max_level - level, scales[0] / 6), scales[1] / 4))
        algorithm = PMOEAD(
            (beam,), pop_size=size, objective_scales=scales, variation="de", neighbours=6, plateau_rate=0.3
        )
    X = minimize(problem, algorithm, evaluations=request.evaluations, seed=request.seed).X
    found = problem.assess(X).feasible()
    if not found.size:
        raise ValueError(
            f"--method {request.method} found no schedule that holds the limits in {request.evaluations:,} "
            "evaluations, although one exists; give more --evaluations, or use --method exact"
        )
    found.F[:, 0] = np.maximum(found.F[:, 0], r.initial_level)
    found = found.take(moocore.is_nondominated(found.F))
    return list(problem.releases(found.X[found.F[:, 1].argsort()]))
