"""Handing a linear programme to HiGHS."""

from typing import Any

import highspy
from scipy import sparse

from ..parts.compiled import Floats

#: The lower and the upper ones.
Bounds = tuple[Floats, Floats]


def solver_for(cost: Floats, columns: Bounds, matrix: sparse.csc_array, rows: Bounds, **options: Any) -> highspy.Highs:
    """To minimise cost · x, with x between ``columns`` and matrix · x between ``rows``. ``options`` are HiGHS's."""
    model = highspy.HighsLp()
    model.num_row_, model.num_col_ = matrix.shape
    model.col_cost_ = cost
    model.col_lower_, model.col_upper_ = columns
    model.row_lower_, model.row_upper_ = rows
    entries = model.a_matrix_
    entries.start_, entries.index_, entries.value_ = matrix.indptr, matrix.indices, matrix.data

    solver = highspy.Highs()
    usual = {"output_flag": False, "parallel": "off", "primal_feasibility_tolerance": 1e-9}
    for option, setting in (usual | options).items():
        solver.setOptionValue(option, setting)
    solver.passModel(model)
    return solver


def finds_optimum(solver: highspy.Highs) -> bool:
    """Run the solver. If it fails, its next run starts afresh."""
    solver.run()
    if solver.getModelStatus() == highspy.HighsModelStatus.kOptimal:
        return True
    solver.clearSolver()
    return False
