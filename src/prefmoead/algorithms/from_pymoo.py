"""A pymoo algorithm as one of ours, through its ask-and-tell interface. Only `as_algorithm` imports this file."""

# mypy: disable-error-code="import-untyped"

import copy
import dataclasses
from typing import Any

import numpy as np
import pymoo.core.problem
from pymoo.core.callback import Callback
from pymoo.core.individual import Individual
from pymoo.core.mating import Mating
from pymoo.core.population import Population as Individuals
from pymoo.core.termination import NoTermination
from pymoo.problems.static import StaticProblem

from ..parts.compiled import Floats
from ..parts.population import Population
from ..parts.settings import settings
from ..problems.problem import Problem
from .algorithm import Algorithm
from .run import OPENING, Opening, Run


@settings
class PymooAlgorithm(Algorithm):
    """Each run works on its own copy of ``original``, whose seed and termination give way to the run's."""

    original: Any

    def __post_init__(self) -> None:
        held = {field.name: field.default for field in dataclasses.fields(Algorithm)}
        for name, value in (held | {"pop_size": self.original.pop_size}).items():
            if getattr(self, name) != value:
                raise ValueError(f"a pymoo algorithm takes its settings when it is made, so {name} cannot be set here")

    def check(self, problem: Problem) -> None:
        """pymoo shows most misfits only as it runs, so rehearse one generation on made-up objectives."""
        rng, quiet = np.random.default_rng(0), copy.deepcopy(self)
        quiet.original.callback = Callback()
        made_up = Problem(lambda _: rng.random(problem.n_obj), problem.xl, problem.xu, n_obj=problem.n_obj)
        made_up.may_be_infeasible = problem.may_be_infeasible
        try:
            PymooRun(made_up, quiet, seed=0, budget=1_000_000).advance()
        except Exception as error:
            raise ValueError(f"pymoo's {type(self.original).__name__} cannot solve {problem.name}: {error}") from error

    def _run(self, problem: Problem, seed: int) -> "PymooRun":
        return PymooRun(problem, self, seed, OPENING.get(Opening()).budget)


def wrapped(original: Any) -> PymooAlgorithm:
    name = type(original).__name__
    if original.problem is not None:
        raise ValueError(f"this {name} has been set up for a problem already; make a new one")
    if not getattr(original, "pop_size", None):
        raise ValueError(f"pymoo's {name} has no pop_size; only a multi-objective algorithm with a population can run")
    return PymooAlgorithm(copy.deepcopy(original), pop_size=original.pop_size)


class _Outline(pymoo.core.problem.Problem):
    """What pymoo may know of a problem: its sizes and bounds. Its one constraint is our summed violation."""

    def _evaluate(self, *_: Any, **__: Any) -> None:
        raise ValueError("it evaluates solutions without asking for them, so it cannot be held to a budget")


class PymooRun(Run):
    """pymoo asks for batches of any size. Each is evaluated as the budget allows, and told once it is complete."""

    def __init__(self, problem: Problem, algorithm: PymooAlgorithm, seed: int, budget: int | None) -> None:
        limits = {"xl": problem.xl.copy(), "xu": problem.xu.copy(), "n_ieq_constr": int(problem.may_be_infeasible)}
        outline = _Outline(n_var=problem.n_var, n_obj=problem.n_obj, **limits)
        self._solver, self._budget = copy.deepcopy(algorithm.original), budget
        # Some, such as RVEA, pace themselves by the budget.
        termination = ("n_eval", budget) if budget else self._solver.termination or NoTermination()
        self._solver.setup(outline, termination=termination, seed=seed)
        self._ask()
        super().__init__(problem, algorithm, seed)
        self.evaluations = self._population.size  # pymoo leaves out repeats, and may have been given its own sample
        self._tell(self._population)
        self._gather()

    def _first_solutions(self, initial: Floats | None) -> Floats:
        X = self._waiting.get("X").astype(float)
        if self._budget and len(X) > self._budget:
            raise ValueError(f"evaluations={self._budget} cannot pay for a first population of {len(X)}")
        if initial is not None:
            X[: len(initial)] = initial[: len(X)]
        return X

    def _generation(self, children: int) -> None:
        while children:
            if not len(self._waiting):
                self._ask()
            evaluated = self._assess(self._waiting[:children].get("X"))
            self._tell(evaluated)
            children -= evaluated.size
        self._gather()

    def _ask(self) -> None:
        solver = self._solver
        if self._budget and type(getattr(solver, "mating", None)) is Mating:  # it can breed a last, smaller generation
            solver.n_offsprings = min(solver.n_offsprings, self._budget - solver.evaluator.n_eval)
        self._batch = solver.ask()
        if self._batch is None or (not isinstance(self._batch, Individual) and not len(self._batch)):
            raise ValueError(
                f"pymoo's {type(solver).__name__} finds no new solution after {solver.evaluator.n_eval:,} evaluations; "
                "give it a smaller budget, or eliminate_duplicates=False"
            )
        self._waiting = Individuals.create(self._batch) if isinstance(self._batch, Individual) else self._batch

    def _tell(self, evaluated: Population) -> None:
        """Give the first of the waiting individuals their values."""
        solver = self._solver
        individuals, self._waiting = self._waiting[: evaluated.size], self._waiting[evaluated.size :]
        individuals.set("X", evaluated.X.astype(individuals[0].X.dtype))  # its integers are rounded
        constraints = {"G": evaluated.violation[:, None]} if self.problem.may_be_infeasible else {}
        known = StaticProblem(solver.problem, F=evaluated.F, **constraints)
        solver.evaluator.eval(known, individuals, skip_already_evaluated=False)
        if not len(self._waiting):
            solver.tell(infills=self._batch)

    def _gather(self) -> None:
        """The population, and those of the best solutions that pymoo keeps outside it, as a swarm does."""
        members = self._solver.pop
        present = {member.X.tobytes() for member in members}
        best = () if self._solver.opt is None else self._solver.opt  # NSGA-III may have none yet
        outside = [member for member in best if member.X.tobytes() not in present]
        X, F, violation = Individuals.create(*members, *outside).get("X", "F", "CV")
        self._population = Population(X.astype(float), F, violation[:, 0])
