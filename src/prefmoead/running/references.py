"""What a case's runs are measured against, and the job that stores it."""

import hashlib
from pathlib import Path

from ..parts.compiled import Floats
from ..parts.regions import LightBeam
from ..problems import Problem
from ..reservoir.problem import FloodProblem
from ..studies.case import Case
from . import store


def reference_set(case: Case, problem: Problem) -> Floats:
    """The part of the true front that the case prefers; all of it if it states no preference."""
    assert problem.front is not None
    count = case.reference_size or {2: 500, 3: 1000, 4: 2000}.get(problem.n_obj, 4000)  # Ma et al. (2016), §5.2
    if "beams" in case.preferences:
        return problem.front.preferred([LightBeam(**beam) for beam in case.preferences["beams"]], count)
    if case.preferences.get("reference_points"):
        return problem.front.around(case.preferences["reference_points"], count)
    return problem.front.sample(count)


def reference_arrays(case: Case, problem: Problem) -> dict[str, Floats]:
    """The data that define the problem and, if its front is known, the reference set and a sample of that front."""
    arrays = _defining_arrays(problem)
    if problem.front is not None:
        arrays |= {"reference": reference_set(case, problem), "front": problem.pareto_front(1000)}
    return arrays


def _defining_arrays(problem: Problem) -> dict[str, Floats]:
    arrays = {"xl": problem.xl, "xu": problem.xu}
    if isinstance(problem, FloodProblem):
        curve = problem.reservoir.curve
        arrays |= {"inflow": problem.flood.inflow, "levels": curve.levels, "storages": curve.storages}
    return arrays


def generate_problem(case: Case, output: Path) -> None:
    """Store `reference_arrays`, and a hash of the data that define the problem."""
    problem = case.build_problem()
    arrays = reference_arrays(case, problem)
    if case.source:
        data = hashlib.sha256(case.source.read_bytes()).hexdigest()
    else:
        data = store.digest(_defining_arrays(problem).values())
    store.save(output, {"case": case.model_dump(mode="json", exclude_defaults=True), "data_sha256": data}, arrays)
    print(f"{problem}: {len(arrays.get('reference', []))} reference points")
