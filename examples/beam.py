"""A problem of your own: a cantilever beam, as light and as stiff as it can be without breaking."""

import numba
import numpy as np

import prefmoead as pm

LOAD, LENGTH, MODULUS, DENSITY, STRENGTH = 5e3, 2.0, 2.1e11, 7850.0, 1.6e8  # N, m, Pa, kg/m³, Pa


@numba.njit
def mass_and_deflection(x: np.ndarray) -> tuple[float, float]:
    """In kg and mm, for a section of width x[0] and height x[1]."""
    return DENSITY * LENGTH * x[0] * x[1], 4000 * LOAD * LENGTH**3 / (MODULUS * x[0] * x[1] ** 3)


@numba.njit
def limits(x: np.ndarray) -> tuple[float, float]:
    """The stress stays below the strength, and the section is at most four times as high as wide."""
    return 6 * LOAD * LENGTH / (x[0] * x[1] ** 2) / STRENGTH - 1, x[1] / x[0] / 4 - 1


beam = pm.Problem(mass_and_deflection, xl=[0.01, 0.02], xu=[0.1, 0.25], n_obj=2, constraints=limits)
