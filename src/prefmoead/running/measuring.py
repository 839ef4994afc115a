"""How each metric of a study is measured on a run."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

import moocore
import numpy as np

from .. import indicators
from ..algorithms.result import Result
from ..parts.compiled import Floats
from ..parts.regions import Beams, LightBeam
from ..reservoir.model import Band
from ..studies.case import Case


def best_of(result: Result) -> Floats:
    """The objectives of the feasible, non-dominated solutions."""
    F = result.F[result.feasible]
    return F[moocore.is_nondominated(F, keep_weakly=True)] if len(F) else F


class Judge:
    """What a case's runs are measured against."""

    def __init__(self, case: Case, stored: dict[str, Any], finals: dict[str, list[Result]]) -> None:
        self.case, self._stored, self.finals = case, stored, finals
        self.problem: Any = case.build_problem()
        self._band_volumes: dict[Band, float] = {}
        self._hv_um: dict[int, list[float]] = {}

    @cached_property
    def reference(self) -> Floats:
        """Where the true front is unknown, the best of all runs stands in."""
        if "reference" in self._stored:
            return self._stored["reference"]
        pool = np.vstack([best_of(result) for runs in self.finals.values() for result in runs])
        if not len(pool):
            raise ValueError(f"no run found a feasible solution of {self.case.problem}")
        return pool[moocore.is_nondominated(pool)]

    @cached_property
    def scales(self) -> Any:
        """A flood's objectives are scaled to the exact front's range; raw distances would only see the release."""
        return np.ptp(self._stored["front"], axis=0) if self.case.is_flood else 1.0

    @cached_property
    def hv_reference(self) -> Any:
        return self.case.hv_reference or self.reference.max(axis=0) + 0.1 * np.ptp(self.reference, axis=0)

    def band(self, algorithm: str) -> Band:
        wanted = {**self.case.preferences, **self.case.entrants[algorithm].settings}
        level, tolerance = wanted["target_level"], wanted.get("tolerance", 1)
        return level - tolerance, level + tolerance

    def band_volume(self, band: Band) -> float:
        """The hypervolume of the exact front of the schedules that end in the band."""
        if band not in self._band_volumes:
            front = self.problem.ending_within(band).pareto_front()
            self._band_volumes[band] = indicators.hypervolume(front, self.hv_reference)
        return self._band_volumes[band]

    def hv_um(self, algorithm: str, run: int) -> float:
        """Runs with the same seed are pooled."""
        if run not in self._hv_um:
            self._hv_um[run] = indicators.hv_um([best_of(runs[run]) for runs in self.finals.values()])
        return self._hv_um[run][list(self.finals).index(algorithm)]


class Sample:
    """One population of one run, with a property for each metric."""

    def __init__(self, judge: Judge, algorithm: str, run: int, result: Result) -> None:
        self.judge, self.algorithm, self.run, self.result = judge, algorithm, run, result

    @cached_property
    def F(self) -> Floats:
        return best_of(self.result)

    def against_reference(self, indicator: Callable[[Floats, Floats], float]) -> float:
        return indicator(self.F / self.judge.scales, self.judge.reference / self.judge.scales)

    def hypervolume(self) -> float:
        low, high = self.judge.case.level_range or (-math.inf, math.inf)
        return indicators.hypervolume(self.F[(self.F[:, 0] >= low) & (self.F[:, 0] <= high)], self.judge.hv_reference)

    def gd(self) -> float:
        return indicators.gd(np.linalg.norm(self.F - self.judge.problem.front.nearest(self.F), axis=1))

    def offset(self) -> float:
        """The largest difference, in any objective, between the mean solution and the reference direction's point."""
        point = self.judge.case.preferences["reference_points"][0]
        beam = LightBeam((0,) * len(point), point, (1,) * len(point))
        target = self.judge.problem.front.lit_by(Beams([beam], len(point))).middles[0]
        return float(np.abs(self.F.mean(axis=0) - target).max())

    @cached_property
    def in_band(self) -> Floats:
        """The objectives of the feasible schedules that end in the band."""
        low, high = self.judge.band(self.algorithm)
        final = self.judge.problem.final_levels(self.result.X)
        return self.result.F[self.result.feasible & (final >= low) & (final <= high)]

    def band_hypervolume(self) -> float:
        return indicators.hypervolume(self.in_band, self.judge.hv_reference)

    def gap(self, F: Floats, objective: int, summary: Callable[[Floats], Any] = np.mean) -> float:
        from ..reservoir.programme import level_gap, release_gap

        measure = release_gap if objective else level_gap
        return float(summary(measure(F, self.judge.problem.front.points))) if len(F) else math.nan


def _r2(F: Floats, reference: Floats) -> float:
    ideal = reference.min(axis=0)
    return indicators.r2(F, reference - ideal, ideal=ideal)


MEASURES: dict[str, Callable[[Sample], float]] = {
    "igd": lambda s: s.against_reference(indicators.igd),
    "epsilon": lambda s: s.against_reference(indicators.epsilon),
    "r2-2tch": lambda s: s.against_reference(_r2),
    "gd": Sample.gd,
    "sum-of-squares": lambda s: indicators.sum_of_squares(s.result.F),
    "offset": Sample.offset,
    "hypervolume": Sample.hypervolume,
    "hv-um": lambda s: s.judge.hv_um(s.algorithm, s.run),
    "level-gap": lambda s: s.gap(s.F, 0),
    "reach": lambda s: float(len(s.in_band) > 0),
    "band-share": lambda s: len(s.in_band) / len(s.result.F),
    "band-distinct": lambda s: len(np.unique(s.in_band, axis=0)),
    "band-hypervolume": Sample.band_hypervolume,
    "band-hypervolume-share": lambda s: s.band_hypervolume() / s.judge.band_volume(s.judge.band(s.algorithm)),
    "band-level-gap": lambda s: s.gap(s.in_band, 0),
    "band-worst-gap": lambda s: s.gap(s.in_band, 0, np.max),
    "band-release-gap": lambda s: s.gap(s.in_band, 1),
}
