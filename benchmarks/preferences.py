"""How well default settings find a preferred region on design problems, beside pymoo's R-NSGA-II.

The reference point lies a tenth of the way from a point of the front toward the ideal point. The beam starts there,
along the front's ranges, with a veto of a tenth of each. The region is the front within 0.1 of its best answer, the
point with the least ASF. All distances are in units of the ranges.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import moocore
import numpy as np
import pymoo.optimize
from pymoo.algorithms.moo.rnsga2 import RNSGA2
from rich.console import Console
from rich.table import Table

import prefmoead as pm
from prefmoead.parts.weights import fill_gaps

from .preferences_problems import HELD_OUT, TUNED_ON

EVALUATIONS = 10_000
RADIUS = 0.1


class Task(NamedTuple):
    """A preference and its right answer. ``best``, ``region`` and ``nearby`` are divided by ``ranges``."""

    problem: Any
    ranges: np.ndarray
    point: np.ndarray
    best: np.ndarray
    region: np.ndarray  # evenly spread over it
    nearby: np.ndarray  # the whole front, densest round the region


def survey(problem: Any) -> np.ndarray:
    """What long runs of NSGA-II, which knows of no preference, find of the front."""
    found = []
    for variation in ("sbx", "de"):
        algorithm = pm.NSGA2(pop_size=500, variation=variation, bounded_crossover=True)
        found += pm.minimize(problem, algorithm, evaluations=100_000, history=10).history[5:]
    return moocore.filter_dominated(np.vstack([result.F[result.feasible] for result in found]))


def fenced(problem: Any, centre: np.ndarray, ranges: np.ndarray) -> pm.Problem:
    """The problem, allowing only what is at most twice the region's radius worse than ``centre``."""

    def simulate(X: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        F, G = problem.evaluate(X, return_values_of=["F", "G"])
        return F, np.column_stack([G, ((F - centre) / ranges).max(axis=1) - 2 * RADIUS])

    count = problem.n_ieq_constr + 1
    return pm.Problem(simulate, problem.xl, problem.xu, n_obj=problem.n_obj, n_constraints=count, batch=True)


def task_for(problem: Any, front: np.ndarray, quantile: float) -> Task:
    """A preference for the point at this quantile of the first objective, among points spread evenly on the front."""
    ideal, ranges = front.min(axis=0), np.ptp(front, axis=0)
    even = fill_gaps(front[:1] / ranges, front / ranges, 200)
    aimed = even[even[:, 0].argsort()[round(quantile * 199)]] * ranges
    point = aimed + 0.1 * (ideal - aimed)
    nearby = moocore.filter_dominated(np.vstack([front, survey(fenced(problem, aimed, ranges))])) / ranges
    asf = (nearby - point / ranges).max(axis=1) + 1e-6 * nearby.sum(axis=1)
    best = nearby[asf.argmin()]
    inside = nearby[np.linalg.norm(nearby - best, axis=1) <= RADIUS]
    return Task(problem, ranges, point, best, fill_gaps(best[None], inside, 300), nearby)


def measure(task: Task, F: np.ndarray, feasible: np.ndarray) -> tuple[float, float, float]:
    """The percentage in the region; the region's IGD; and the median distance behind the front (as in GD⁺)."""
    points = F[feasible] / task.ranges
    share = 100 * (np.linalg.norm(points - task.best, axis=1) <= RADIUS).sum() / len(F)
    behind = [np.linalg.norm(np.maximum(point - task.nearby, 0), axis=1).min() for point in points]
    return share, pm.indicators.igd(points, task.region), float(np.median(behind))


def ours(task: Task, algorithm: Any, seed: int) -> tuple[np.ndarray, np.ndarray]:
    result = pm.minimize(task.problem, algorithm, evaluations=EVALUATIONS, seed=seed)
    return result.F, result.feasible


def pmoead(task: Task, seed: int) -> tuple[np.ndarray, np.ndarray]:
    return ours(task, pm.PMOEAD([pm.LightBeam(task.point, task.point + task.ranges, RADIUS * task.ranges)]), seed)


def interactive(task: Task, seed: int) -> tuple[np.ndarray, np.ndarray]:
    return ours(task, pm.InteractiveMOEAD(reference_points=[task.point]), seed)


def r_nsga2(task: Task, seed: int) -> tuple[np.ndarray, np.ndarray]:
    found = pymoo.optimize.minimize(task.problem, RNSGA2(task.point[None]), ("n_evals", EVALUATIONS), seed=seed).pop
    return found.get("F"), found.get("feas")


SOLVERS: dict[str, Callable[[Task, int], tuple[np.ndarray, np.ndarray]]] = {
    "PMOEAD": pmoead,
    "InteractiveMOEAD": interactive,
    "R-NSGA-II": r_nsga2,
}


def compare(title: str, problems: dict[str, Any], quantile: float = 0.5, seeds: int = 3) -> Table:
    table = Table("Problem", "Objectives", "In the region, %", "IGD of the region", "Behind the front")
    table.title = f"{title}: {' / '.join(SOLVERS)}; {EVALUATIONS:,} evaluations; medians of {seeds} seeds"
    rows = []
    for name, problem in problems.items():
        task = task_for(problem, survey(problem), quantile)
        runs = [[measure(task, *solve(task, seed)) for solve in SOLVERS.values()] for seed in range(1, seeds + 1)]
        rows.append(np.median(runs, axis=0))
        table.add_row(name, str(problem.n_obj), *_cells(rows[-1]))
    table.add_row("Mean", "", *_cells(np.mean(rows, axis=0)))
    return table


def _cells(values: np.ndarray) -> list[str]:
    formats = (".0f", ".4f", ".4f")
    return [" / ".join(format(value, form) for value in column) for column, form in zip(values.T, formats)]


def main() -> None:
    console = Console(width=120)
    console.print(compare("Where the defaults were chosen", TUNED_ON))
    console.print(compare("Held out", HELD_OUT))
