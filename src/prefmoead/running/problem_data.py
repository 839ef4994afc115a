"""The data that define a case's problem, which every result file records by their hash."""

import hashlib

from ..parts.compiled import Floats
from ..problems import Problem
from ..reservoir.problem import FloodProblem
from ..studies.case import Case
from . import store


def defining_arrays(problem: Problem) -> dict[str, Floats]:
    arrays = {"xl": problem.xl, "xu": problem.xu}
    if isinstance(problem, FloodProblem):
        curve = problem.reservoir.curve
        arrays |= {"inflow": problem.flood.inflow, "levels": curve.levels, "storages": curve.storages}
    return arrays


def data_sha256(case: Case, problem: Problem) -> str:
    if case.source:
        return hashlib.sha256(case.source.read_bytes()).hexdigest()
    return store.digest(defining_arrays(problem).values())
