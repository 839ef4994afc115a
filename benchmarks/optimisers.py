"""The optimisers' speed and quality beside pygmo's, and how their cost grows with the budget."""

import time
import tracemalloc
from collections.abc import Callable
from typing import Any

import numpy as np
import pygmo
from rich.table import Table
from scipy.stats import mannwhitneyu

import prefmoead as pm
from prefmoead.indicators import igd

EVALUATIONS = 100_000
#: pygmo's problem, and a population that both its lattice and its NSGA-II accept.
PEERS = {
    "zdt1": (lambda: pygmo.zdt(1, 30), 100),
    "dtlz2": (lambda: pygmo.dtlz(2, 12, 3), 120),
    "uf1": (lambda: pygmo.cec2009(1, False, 30), 100),
}


def timed(work: Callable[..., Any], *arguments: Any, **options: Any) -> tuple[float, Any]:
    """Microseconds of processor time for each of `EVALUATIONS`, and the result."""
    began = time.process_time()
    result = work(*arguments, **options)
    return (time.process_time() - began) / EVALUATIONS * 1e6, result


def run_pygmo(name: str, kind: str, seed: int) -> np.ndarray:
    make, size = PEERS[name]
    problem, generations = pygmo.problem(make()), EVALUATIONS // size - 1
    if kind == "MOEA/D-DE":
        peer = pygmo.moead(generations, "grid", "tchebycheff", 20, CR=1, F=0.5, eta_m=20, realb=0.9, limit=2, seed=seed)
    else:
        peer = pygmo.nsga2(generations, cr=0.9, eta_c=20, m=1 / problem.get_nx(), eta_m=20, seed=seed)
    return pygmo.algorithm(peer).evolve(pygmo.population(problem, size, seed=seed)).get_f()


def against_pygmo(seeds: int) -> Table:
    table = Table("Algorithm", "Problem", "µs ours", "µs pygmo", "Ratio", "IGD ours", "IGD pygmo", "p", "In objective")
    table.title = f"{EVALUATIONS:,} evaluations; medians of {seeds} seeds; p from the rank-sum test on IGD"
    for kind in ("MOEA/D-DE", "NSGA-II"):
        for name, (_, size) in PEERS.items():
            problem = pm.get_problem(name)
            ours = pm.MOEAD(pop_size=size) if kind == "MOEA/D-DE" else pm.NSGA2(pop_size=size, crossover_rate=0.9)
            front, rows = problem.pareto_front(), []
            X = np.resize(pm.minimize(problem, ours, evaluations=5000).X, (1000, problem.n_var))
            for seed in range(1, seeds + 1):
                our_time, result = timed(pm.minimize, problem, ours, evaluations=EVALUATIONS, seed=seed)
                their_time, F = timed(run_pygmo, name, kind, seed)
                objective_time, _ = timed(list, map(problem.evaluate, [X] * (EVALUATIONS // len(X))))
                rows.append([our_time, their_time, igd(result.F, front), igd(F, front), objective_time / our_time])
            a, b, our_igd, their_igd, share = np.median(rows, axis=0)
            p = mannwhitneyu(*np.transpose(rows)[2:4]).pvalue
            cells = f"{a:.2f} {b:.2f} {b / a:.1f} {our_igd:.5f} {their_igd:.5f} {p:.2f} {share:.0%}"
            table.add_row(kind, name, *cells.split())
    return table


def replacement_cost(seeds: int) -> Table:
    table = Table("Problem", "µs plain", "µs global", "Ratio", title="Replacement by maximal improvement, N = 100")
    for name in PEERS:
        problem, costs = pm.get_problem(name), []
        for preset in ("moead-2tch", "moead-2tchmfi"):
            runs = [
                timed(pm.minimize, problem, pm.get_algorithm(preset), evaluations=EVALUATIONS, seed=seed)[0]
                for seed in range(seeds)
            ]
            costs.append(np.median(runs))
        table.add_row(name, f"{costs[0]:.2f}", f"{costs[1]:.2f}", f"{costs[1] / costs[0]:.2f}")
    return table


def growth() -> Table:
    table = Table("Algorithm", "µs an evaluation", "Time ×", "Memory ×", title="Ten times the budget, on DTLZ2")
    beams, points = [pm.LightBeam([0, 0, 0], [1, 1, 1], [0.05] * 3)], [[0.2, 0.4, 0.6]]
    algorithms = {
        "MOEA/D": pm.MOEAD(),
        "pMOEA/D": pm.PMOEAD(beams),
        "MOEA/D-c": pm.InteractiveMOEAD("c", reference_points=points),
        "MOEA/D-2TCHMFI": pm.get_algorithm("moead-2tchmfi"),
        "NSGA-II": pm.NSGA2(),
        "NSGA-III": pm.get_algorithm("nsga3"),
        "SMS-EMOA": pm.get_algorithm("sms-emoa"),
    }
    problem = pm.get_problem("dtlz2")
    for name, algorithm in algorithms.items():
        pm.minimize(problem, algorithm, evaluations=20_000)
        times, peaks = [], []
        for budget in (EVALUATIONS, 10 * EVALUATIONS):
            times.append(timed(pm.minimize, problem, algorithm, evaluations=budget)[0])
            tracemalloc.start()
            pm.minimize(problem, algorithm, evaluations=budget)
            peaks.append(tracemalloc.get_traced_memory()[1])
            tracemalloc.stop()
        table.add_row(name, f"{times[0]:.2f}", f"{times[1] / times[0]:.1f}", f"{peaks[1] / peaks[0]:.2f}")
    return table
