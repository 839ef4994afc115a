"""Compiling ahead of the jobs, so that each finds its kernels ready."""

import dataclasses
import io
import os
import warnings
from collections.abc import Callable
from contextlib import redirect_stderr

from ..algorithms import PRESETS, get_algorithm
from ..algorithms.base import minimize
from ..catalogue import get_problem
from ..parts.regions import LightBeam
from ..problems import Problem
from ..reservoir.ankang import ankang


def compile_everything() -> None:
    """Call every kernel once."""
    _moead_and_nsga()
    _sms_emoa_and_problems()


def fill_cache() -> None:
    """Compile the two halves side by side, in processes that leave only the cache behind.

    Kernels that both call get the same types. Storing two versions of one at once, numba could mix them up.
    """
    first = _in_background(_moead_and_nsga)
    with redirect_stderr(io.StringIO()):  # one notice is enough
        second = _in_background(_sms_emoa_and_problems)
    os.waitpid(first, 0)
    os.waitpid(second, 0)


def _in_background(work: Callable[[], None]) -> int:
    if child := os.fork():
        return child
    try:
        warnings.simplefilter("ignore")
        work()
    finally:
        os._exit(0)


def _moead_and_nsga() -> None:
    for name in PRESETS:
        if name != "sms-emoa":
            _try_out(name, ankang("ankang-2003"))


def _sms_emoa_and_problems() -> None:
    for name in ("zdt1", "uf1", "uf11", "uf13"):
        _try_out("sms-emoa", get_problem(name))
    flood = ankang("ankang-2003")
    flood.releases(flood.xl)


def _try_out(name: str, problem: Problem) -> None:
    preferences = {
        "beams": [LightBeam((325, 0), (325, 20_000), (50, 50_000))],
        "reference_points": [(325, 4000)],
        "target_level": 325,
    }
    accepted = {field.name for field in dataclasses.fields(PRESETS[name][0])}
    wanted = {key: value for key, value in preferences.items() if key in accepted}
    minimize(problem, get_algorithm(name, pop_size=20, **wanted), evaluations=5000)
