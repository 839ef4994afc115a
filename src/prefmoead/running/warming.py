"""Compiling ahead of the jobs, so that each finds its kernels ready."""

import dataclasses

from ..algorithms import PRESETS, get_algorithm
from ..algorithms.base import minimize
from ..catalogue import get_problem
from ..parts.regions import LightBeam


def compile_everything() -> None:
    """Call every kernel once."""
    for name in ("zdt1", "dtlz2", "uf1", "uf11", "uf13"):
        problem = get_problem(name)
        problem.evaluate(problem.xl)
    flood = get_problem("ankang-2003")
    preferences = {
        "beams": [LightBeam((325, 0), (325, 20_000), (50, 50_000))],
        "reference_points": [(325, 4000)],
        "target_level": 325,
    }
    for name, (kind, _) in PRESETS.items():
        accepted = {field.name for field in dataclasses.fields(kind)}
        wanted = {key: value for key, value in preferences.items() if key in accepted}
        minimize(flood, get_algorithm(name, pop_size=20, **wanted), evaluations=5000)
