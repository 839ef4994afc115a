"""The optimisers' speed and quality beside genoxide's and pygmo's, and how their cost grows with the budget."""

import math
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from typing import Any

import genoxide as gx
import numpy as np
import pygmo
from rich.console import Console
from rich.table import Table
from scipy.stats import mannwhitneyu

import prefmoead as pm
from prefmoead.indicators import igd
from prefmoead.parts.weights import even_weights

EVALUATIONS = 100_000
#: Populations that are lattices, and that pygmo's NSGA-II accepts.
SIZES = {"zdt1": 100, "dtlz2": 120, "uf1": 100}
GENOXIDE = {"zdt1": gx.problems.Zdt1(30), "dtlz2": gx.problems.Dtlz2(3, 12)}
PYGMO = {"zdt1": pygmo.zdt(1, 30), "dtlz2": pygmo.dtlz(2, 12, 3), "uf1": pygmo.cec2009(1, False, 30)}
LABELS = {"moead": "MOEA/D", "nsga2": "NSGA-II", "nsga3": "NSGA-III", "sms-emoa": "SMS-EMOA"}

Solver = Callable[[int], np.ndarray]  # from a seed to the final objectives


def zdt1(x: np.ndarray) -> tuple[float, float]:
    """On a list, where it takes least time, so that the optimiser's own time shows."""
    first, *rest = x.tolist()
    g = 1 + 9 * sum(rest) / len(rest)
    return first, g - math.sqrt(first * g)


def dtlz2(x: np.ndarray) -> tuple[float, float, float]:
    first, second, *rest = x.tolist()
    radius = 1 + sum([(value - 0.5) ** 2 for value in rest])
    up, across = first * math.pi / 2, second * math.pi / 2
    return radius * math.cos(up) * math.cos(across), radius * math.cos(up) * math.sin(across), radius * math.sin(up)


def timed(work: Callable[..., Any], *arguments: Any, **options: Any) -> tuple[float, Any]:
    """Microseconds of processor time for each of `EVALUATIONS`, and the result."""
    began = time.process_time()
    result = work(*arguments, **options)
    return (time.process_time() - began) / EVALUATIONS * 1e6, result


def run_ours(preset: str, name: str, function: Any, seed: int, **settings: Any) -> np.ndarray:
    """``function`` is plain Python, or None for the built-in problem."""
    problem = pm.get_problem(name)
    if function is not None:
        problem = pm.Problem(function, problem.xl, problem.xu, n_obj=problem.n_obj)
    algorithm = pm.get_algorithm(preset, pop_size=SIZES[name], **settings)
    return pm.minimize(problem, algorithm, evaluations=EVALUATIONS, seed=seed).F


def run_genoxide(preset: str, name: str, function: Any, seed: int) -> np.ndarray:
    """With our default settings. Its SMS-EMOA keeps its own default, N children at a time, which is its faster form."""
    problem, size = GENOXIDE[name], SIZES[name]
    weights = even_weights(size, len(problem.objectives))
    mutation = gx.PolynomialMutation(20, rate=1 / problem.dimensions)
    common: dict[str, Any] = {"objectives": problem.objectives, "crossover_rate": 1, "seed": seed}
    sbx: dict[str, Any] = {"crossover": gx.SimulatedBinaryCrossover(20), "eliminate_duplicates": False}
    peers: dict[str, Callable[..., Any]] = {
        "moead": partial(gx.Moead, weights=weights, crossover=gx.DifferentialEvolutionCrossover(0.5, 1)),
        "nsga2": partial(gx.Nsga2, population_size=size, **sbx),
        "nsga3": partial(gx.Nsga3, reference_directions=weights, **sbx),
        "sms-emoa": partial(gx.SmsEmoa, population_size=size, **sbx),
    }
    peer = peers[preset](problem.genome, mutation=mutation, **common)
    return peer.run(function or problem, evaluations=EVALUATIONS).front_objectives


def run_pygmo(preset: str, name: str, seed: int) -> np.ndarray:
    problem, size = pygmo.problem(PYGMO[name]), SIZES[name]
    generations = EVALUATIONS // size - 1
    if preset == "moead":
        peer = pygmo.moead(generations, "grid", "tchebycheff", 20, CR=1, F=0.5, eta_m=20, realb=0.9, limit=2, seed=seed)
    else:
        peer = pygmo.nsga2(generations, cr=0.9, eta_c=20, m=1 / problem.get_nx(), eta_m=20, seed=seed)
    return pygmo.algorithm(peer).evolve(pygmo.population(problem, size, seed=seed)).get_f()


def comparison(peer: str, seeds: int) -> Table:
    title = f"Against {peer}: {EVALUATIONS:,} evaluations, medians of {seeds} seeds"
    heads = "Algorithm", "Problem", "µs ours", f"µs {peer}", "Ratio", "IGD ours", f"IGD {peer}", "p"
    return Table(*heads, title=title, caption="CPU time an evaluation; p from the rank-sum test on IGD")


def side_by_side(ours: Solver, theirs: Solver, name: str, seeds: int) -> list[str]:
    """One row's figures. The two take turns, so that a change in the machine's speed falls on both."""
    front, rows = pm.get_problem(name).pareto_front(), []
    ours(0)  # compiles
    for seed in range(1, seeds + 1):
        our_time, our_F = timed(ours, seed)
        their_time, their_F = timed(theirs, seed)
        rows.append([our_time, their_time, igd(our_F, front), igd(their_F, front)])
    our_time, their_time, our_igd, their_igd = np.median(rows, axis=0)
    p = mannwhitneyu(*np.transpose(rows)[2:]).pvalue
    times = [f"{our_time:.2f}", f"{their_time:.2f}", f"{their_time / our_time:.1f}"]
    return [name.upper(), *times, f"{our_igd:.5f}", f"{their_igd:.5f}", f"{p:.2g}"]


def against_genoxide(seeds: int) -> Table:
    table = comparison("genoxide", seeds)
    cases: list[Any] = [(label, preset, name, None) for preset, label in LABELS.items() for name in GENOXIDE]
    cases += [("MOEA/D, Python function", "moead", function.__name__, function) for function in (zdt1, dtlz2)]
    for label, preset, name, function in cases:
        ours, theirs = partial(run_ours, preset, name, function), partial(run_genoxide, preset, name, function)
        table.add_row(label, *side_by_side(ours, theirs, name, seeds))
    return table


def against_pygmo(seeds: int) -> Table:
    table = comparison("pygmo", seeds)
    for preset, crossover_rate in (("moead", 1.0), ("nsga2", 0.9)):  # pygmo's NSGA-II refuses a rate of 1
        for name in PYGMO:
            ours = partial(run_ours, preset, name, None, crossover_rate=crossover_rate)
            table.add_row(LABELS[preset], *side_by_side(ours, partial(run_pygmo, preset, name), name, seeds))
    return table


def replacement_cost(seeds: int) -> Table:
    table = Table("Problem", "µs plain", "µs global", "Ratio", title="Replacement by maximal improvement, N = 100")
    for name in SIZES:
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
    beams, points = (pm.LightBeam((0, 0, 0), (1, 1, 1), (0.05,) * 3),), ((0.2, 0.4, 0.6),)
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


def main() -> None:
    console = Console(width=120)
    console.print(against_genoxide(seeds=15))
    console.print(against_pygmo(seeds=15))
    console.print(replacement_cost(seeds=7))
    console.print(growth())
