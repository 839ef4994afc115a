"""Reading a pymoo problem. pymoo itself is not imported."""

from typing import Any

import numpy as np

from ..parts.compiled import Floats

#: How nearly an equality constraint must hold. It is pymoo's own default.
EQUALITY_TOLERANCE = 1e-4


def is_pymoo_problem(problem: Any) -> bool:
    return all(hasattr(problem, name) for name in ("evaluate", "n_obj", "n_ieq_constr", "xl", "xu"))


def definition_of(problem: Any) -> dict[str, Any]:
    """The arguments of the `Problem` that equals ``problem``."""
    name = type(problem).__name__
    if getattr(problem, "vars", None) is not None:
        raise ValueError(
            f"{name} has mixed variables (pymoo's vars=), which cannot be searched as they are. Write it as a "
            "prefmoead.Problem over one vector x, and list in integers= the variables that are whole or number a choice"
        )
    if problem.xl is None or problem.xu is None:
        raise ValueError(f"{name} needs the bounds xl and xu")
    function = PymooFunction(problem)
    return {
        "function": function,
        "xl": problem.xl,
        "xu": problem.xu,
        "n_obj": problem.n_obj,
        "n_constraints": function.n_constraints,
        "integers": () if function.variable_type is float else range(len(problem.xl)),
        "batch": True,
        "name": name,
    }


class PymooFunction:
    """pymoo's one call for objectives and constraints. Unlike a closure, it can be pickled."""

    def __init__(self, problem: Any) -> None:
        self.problem = problem
        self.n_constraints = problem.n_ieq_constr + problem.n_eq_constr
        self.variable_type = _variable_type(problem)

    def __call__(self, X: Floats) -> Any:
        F, G, H = self.problem.evaluate(X.astype(self.variable_type), return_values_of=["F", "G", "H"])
        return (F, np.hstack([G, np.abs(H) - EQUALITY_TOLERANCE]).clip(min=0)) if self.n_constraints else F


def _variable_type(problem: Any) -> type:
    """The type in which pymoo's own operators would hand it x."""
    vtype = getattr(problem, "vtype", None)
    kind = np.dtype(vtype).kind  # None is float
    if kind not in "fiub":
        raise ValueError(f"{type(problem).__name__} has vtype={vtype!r}, but only float, int and bool can be searched")
    return {"f": float, "b": bool}.get(kind, int)
