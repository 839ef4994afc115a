"""What an executor gains, and what evaluating a generation at a time costs in quality."""

import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from rich.console import Console
from rich.table import Table
from scipy.stats import mannwhitneyu

import prefmoead as pm
from prefmoead.algorithms import Algorithm
from prefmoead.indicators import igd

WAIT = 0.02  # seconds


def waiting(x: np.ndarray) -> tuple[float, float]:
    time.sleep(WAIT)
    return x[0] ** 2 + x[1] ** 2, (x[0] - 1) ** 2 + x[1] ** 2


def contestants(problem: pm.Problem) -> dict[str, tuple[Algorithm, np.ndarray]]:
    """The algorithms that otherwise place one child at a time, each with the part of the front that it seeks."""
    m, front = problem.n_obj, problem.front
    beam, point = pm.LightBeam([0] * m, [1] * m, [0.1] * m), [0.3] * m
    whole = problem.pareto_front()
    return {
        "MOEA/D": (pm.MOEAD(), whole),
        "pMOEA/D": (pm.PMOEAD([beam]), front.preferred([beam], 500)),
        "MOEA/D-c": (pm.InteractiveMOEAD("c", reference_points=[point]), front.around([point], 500)),
        "SMS-EMOA": (pm.get_algorithm("sms-emoa"), whole),
    }


def threads(evaluations: int = 300) -> Table:
    table = Table("Algorithm", "s, 1 thread", "s, 8 threads", "Speed-up", "Same result")
    table.title = f"{evaluations} evaluations that wait {WAIT * 1000:.0f} ms; N = 100; wall time"
    problem = pm.Problem(waiting, [-2, -2], [2, 2], n_obj=2)
    algorithms = {name: pair[0] for name, pair in contestants(pm.get_problem("zdt1")).items()} | {"NSGA-II": pm.NSGA2()}
    for name, algorithm in algorithms.items():
        pm.minimize(pm.get_problem("zdt1"), algorithm, evaluations=1000, by_generation=True)  # loads the kernels
        seconds, results = [], []
        for workers in (1, 8):
            with ThreadPoolExecutor(workers) as pool:
                began = time.perf_counter()
                results.append(pm.minimize(problem, algorithm, evaluations=evaluations, executor=pool).X)
                seconds.append(time.perf_counter() - began)
        one, eight = seconds
        table.add_row(name, f"{one:.2f}", f"{eight:.2f}", f"{one / eight:.1f}", str(np.array_equal(*results)))
    return table


def quality(seeds: int = 11, budgets: tuple[int, ...] = (5000, 25_000)) -> Table:
    table = Table("Problem", "Algorithm", *(f"{budget:,} evaluations" for budget in budgets))
    table.title = f"Median IGD by generation / one child at a time; {seeds} seeds; * where the rank-sum p < 0.05"
    for problem in map(pm.get_problem, ("zdt1", "dtlz2", "uf1")):
        for name, (algorithm, reference) in contestants(problem).items():
            cells = []
            for budget in budgets:
                singly, together = np.empty((2, seeds))
                for seed in range(seeds):
                    for scores, by_generation in ((singly, False), (together, True)):
                        F = pm.minimize(
                            problem, algorithm, evaluations=budget, seed=seed, by_generation=by_generation
                        ).F
                        scores[seed] = igd(F, reference)
                mark = "*" if mannwhitneyu(singly, together).pvalue < 0.05 else ""
                cells.append(f"{np.median(together) / np.median(singly):.2f}{mark}")
            table.add_row(problem.name, name, *cells)
    return table


def main() -> None:
    console = Console(width=120)
    console.print(threads())
    console.print(quality())
