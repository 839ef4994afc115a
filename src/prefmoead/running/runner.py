"""A case's runs, and the job that stores them."""

import dataclasses
import math
import time
from collections.abc import Sequence
from pathlib import Path

from ..algorithms import PRESETS, Algorithm, get_algorithm
from ..algorithms.base import minimize, start
from ..algorithms.dialogue import play
from ..algorithms.result import Result
from ..catalogue import PROBLEMS
from ..parts.regions import LightBeam
from ..problems import Problem
from ..studies.case import Case
from . import store


def run_once(case: Case, problem: Problem, algorithm: Algorithm, seed: int) -> Result:
    """One run. The history of a dialogue holds the population after each stage."""
    if case.stages:
        history = tuple(run.result() for run in play(start(problem, algorithm, seed=seed), case.stages))
        return dataclasses.replace(history[-1], history=history)
    assert case.evaluations is not None
    every = math.ceil(case.evaluations / algorithm.pop_size / case.checkpoints) if case.checkpoints else 0
    return minimize(problem, algorithm, evaluations=case.evaluations, seed=seed, history=every)


def run_case(case: Case, seeds: Sequence[int], problem_file: Path, output: Path) -> None:
    """Run every algorithm with every seed."""
    problem, settings, arrays = case.build_problem(), {}, store.Arrays()
    for name, entrant in case.entrants.items():
        algorithm = entrant.build()
        settings[name] = {"class": type(algorithm).__name__, **dataclasses.asdict(algorithm)}
        for seed in seeds:
            began = time.perf_counter()
            result = run_once(case, problem, algorithm, seed)
            print(f"{name} seed {seed}: {result.evaluations} evaluations in {time.perf_counter() - began:.2f} s")
            arrays |= store.pack(f"{name}/{seed}", result, history_with_x=case.is_flood)
    header = {
        "case": case.model_dump(mode="json", exclude_defaults=True),
        "settings": settings,
        "seeds": list(seeds),
        "data_sha256": store.load(problem_file)[0]["data_sha256"],
    }
    store.save(output, header, arrays)


def compile_everything() -> None:
    """Call every kernel once, so that later jobs load it from the cache and none races to write it."""
    for name in ("zdt1", "dtlz2", "uf1", "uf11", "uf13"):
        problem = PROBLEMS[name]()
        problem.evaluate(problem.xl)
    flood, preferences = (
        PROBLEMS["ankang-2003"](),
        {
            "beams": [LightBeam((325, 0), (325, 20_000), (50, 50_000))],
            "reference_points": [(325, 4000)],
            "target_level": 325,
        },
    )
    for name, (kind, _) in PRESETS.items():
        wanted = {
            field.name: preferences[field.name] for field in dataclasses.fields(kind) if field.name in preferences
        }
        minimize(flood, get_algorithm(name, pop_size=20, **wanted), evaluations=5000)
