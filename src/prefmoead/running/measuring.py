"""The metrics that a study can ask for, and the job that computes them for every run of a case."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import moocore
import numpy as np

from .. import indicators
from ..algorithms.result import Result
from ..parts.compiled import Floats
from ..parts.regions import Beams, LightBeam
from ..reservoir.model import Band
from ..studies.case import Case
from . import store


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


class Metric(NamedTuple):
    label: str
    measure: Callable[[Sample], float]
    larger_is_better: bool = False
    needs: str = ""  # "front", "reference point", "flood" or "band"


METRICS = {
    "igd": Metric("IGD", lambda s: s.against_reference(indicators.igd)),
    "epsilon": Metric("Additive ε", lambda s: s.against_reference(indicators.epsilon)),
    "r2-2tch": Metric("R2 (2-Tch)", lambda s: s.against_reference(_r2)),
    "gd": Metric("GD", Sample.gd, needs="front"),
    "sum-of-squares": Metric("Σf²", lambda s: indicators.sum_of_squares(s.result.F)),
    "offset": Metric("Offset from the reference direction", Sample.offset, needs="reference point"),
    "hypervolume": Metric("Hypervolume", Sample.hypervolume, True),
    "hv-um": Metric("HV-UM", lambda s: s.judge.hv_um(s.algorithm, s.run), True),
    "level-gap": Metric("Above the exact front (m)", lambda s: s.gap(s.F, 0), needs="flood"),
    "reach": Metric("Share of runs that reach the band", lambda s: float(len(s.in_band) > 0), True, "band"),
    "band-share": Metric("Share of schedules in the band", lambda s: len(s.in_band) / len(s.result.F), True, "band"),
    "band-distinct": Metric("Distinct schedules in it", lambda s: len(np.unique(s.in_band, axis=0)), True, "band"),
    "band-hypervolume": Metric("Hypervolume in the band (m·m³/s)", Sample.band_hypervolume, True, "band"),
    "band-hypervolume-share": Metric(
        "Share of the exact hypervolume",
        lambda s: s.band_hypervolume() / s.judge.band_volume(s.judge.band(s.algorithm)),
        True,
        "band",
    ),
    "band-level-gap": Metric("Mean distance from the exact front (m)", lambda s: s.gap(s.in_band, 0), needs="band"),
    "band-worst-gap": Metric("Largest distance (m)", lambda s: s.gap(s.in_band, 0, np.max), needs="band"),
    "band-release-gap": Metric("Mean distance (m³/s)", lambda s: s.gap(s.in_band, 1), needs="band"),
}


def measure_case(case: Case, problem_file: Path, run_files: Sequence[Path], output: Path) -> None:
    """Store each metric's final value for every run, and each curve's value at every checkpoint."""
    runs: dict[str, list[Result]] = {name: [] for name in case.entrants}
    for path in run_files:
        for (name, _), result in store.load_runs(path).items():
            runs[name].append(result)
    header, stored = store.load(problem_file)
    judge, arrays = Judge(case, stored, runs), dict[str, Any]()
    for name, results in runs.items():
        finals = [Sample(judge, name, k, result) for k, result in enumerate(results)]
        for metric in case.metrics:
            arrays[f"{name}/{metric}"] = [float(METRICS[metric].measure(sample)) for sample in finals]
        for metric in case.curves:
            arrays[f"{name}/checkpoints"] = [past.evaluations for past in results[0].history]
            arrays[f"{name}/{metric}/curve"] = [
                [METRICS[metric].measure(Sample(judge, name, k, past)) for past in result.history]
                for k, result in enumerate(results)
            ]
    header |= {"case": case.model_dump(mode="json", exclude_defaults=True), "runs": [path.name for path in run_files]}
    store.save(output, header, arrays)
    print(f"measured {', '.join(case.metrics + case.curves) or 'nothing'}")
