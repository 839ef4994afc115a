"""UF1–UF10 of the CEC 2009 competition (Zhang et al., 2008): Pareto sets that curve through the variables.

UF5, UF6 and UF9 also come in a "lab" form, which stands commented out in the public repository axhiao/RFC. It has the
same fronts, and is easier: UF5 loses the phase jπ/n, UF6 takes UF1's distances, and all three have lower bumps.
"""

import math

import numpy as np

from ..parts.compiled import Floats, kernel
from ..parts.weights import lattice
from .fronts import CurveFront, Front, RadialFront, SampledFront
from .problem import BuiltinProblem, Problem
from .zdt import concave_curve, convex_curve

#: The heights of the bumps that break a front into pieces.
_BUMPS = {5: 0.15, 6: 0.7, 9: 1.1}
LAB_BUMPS = {5: 0.075, 6: 0.175, 9: 0.6}


@kernel
def _distances(number: int, x: Floats, f: Floats, table: Floats) -> None:
    """Set each objective to how far its share of the variables lies from the Pareto set.

    ``table`` holds cos and sin of jπ/n and of 4jπ/n, and 20π/√j, so that angle sums replace most calls of sin.
    """
    n, m = len(x), len(f)
    angle = (2 if m == 3 else 6) * math.pi * x[0]
    sin, cos = math.sin(angle), math.cos(angle)
    sin4, cos4 = 4 * sin * cos * (1 - 2 * sin**2), 1 - 8 * (sin * cos) ** 2
    stride = x[0] ** (3 / (n - 2)) if number == 3 else 0.0
    for i in range(m):
        first = m + (i + 1) % m  # variables count from 1; objective i takes every m-th
        total, product, count = 0.0, 1.0, 0
        power = x[0] ** (0.5 + 1.5 * (first - 2) / (n - 2)) if number == 3 else 0.0
        for j in range(first, n + 1, m):
            row = 5 * j
            optimum = sin * table[row] + cos * table[row + 1]
            if number == 2:
                wave = cos * table[row] - sin * table[row + 1] if i == 0 else optimum
                optimum = (0.3 * x[0] ** 2 * (cos4 * table[row + 2] - sin4 * table[row + 3]) + 0.6 * x[0]) * wave
            elif number == 3:
                optimum, power = power, power * stride
            elif m == 3:
                optimum *= 2 * x[1]
            y = x[j - 1] - optimum
            count += 1
            if number == 4:
                total += abs(y) / (1 + math.exp(2 * abs(y)))
            elif number == 5:
                total += 2 * y**2 - math.cos(4 * math.pi * y) + 1
            elif number == 10:
                total += 4 * y**2 - math.cos(8 * math.pi * y) + 1
            else:
                total += y**2
            if number == 3 or number == 6:
                product *= math.cos(y * table[row + 4])
        f[i] = 2 * (4 * total - 2 * product + 2 if number == 3 or number == 6 else total) / count


def _evaluate(x: Floats, f: Floats, parameters: Floats) -> float:
    """``parameters``: the problem's number, the number whose distances it has, its bumps' height, then the table."""
    number, height, t = int(parameters[0]), parameters[2], x[0]
    _distances(int(parameters[1]), x, f, parameters)
    if number <= 4:
        f[0] += t
        f[1] += 1 - (t**2 if number == 4 else math.sqrt(t))
    elif number <= 6:
        bump = height * (abs(math.sin(20 * math.pi * t)) if number == 5 else max(0, math.sin(4 * math.pi * t)))
        f[0] += t + bump
        f[1] += 1 - t + bump
    elif number == 7:
        f[0] += t**0.2
        f[1] += 1 - t**0.2
    elif number == 9:
        bump = max(0, height * (1 - 4 * (2 * t - 1) ** 2))
        f[0] += 0.5 * (bump + 2 * t) * x[1]
        f[1] += 0.5 * (bump - 2 * t + 2) * x[1]
        f[2] += 1 - x[1]
    else:
        f[0] += math.cos(t * math.pi / 2) * math.cos(x[1] * math.pi / 2)
        f[1] += math.cos(t * math.pi / 2) * math.sin(x[1] * math.pi / 2)
        f[2] += math.sin(t * math.pi / 2)
    return 0.0


def _line(t: Floats) -> Floats:
    return np.column_stack([t, 1 - t])


def _dots() -> Floats:
    return _line(np.linspace(0, 1, 21))


def _broken_line(t: Floats) -> Floats:
    return _line(t[(t == 0) | ((t >= 0.25) & (t <= 0.5)) | (t >= 0.75)])


def _two_triangles() -> Floats:
    F = lattice(800, 3)
    return F[(3 * F[:, 0] <= F[:, 1] + 1e-12) | (3 * F[:, 1] <= F[:, 0] + 1e-12)]


def uf(number: int, *, lab: bool = False, n_var: int = 30, n_obj: int | None = None) -> Problem:
    """UF1–UF7 have two objectives, UF8–UF10 three."""
    name = f"uf{number}-lab" if lab else f"uf{number}"
    m = 2 if number <= 7 else 3
    if n_obj not in (None, m):
        raise ValueError(f"{name} has {m} objectives, not n_obj={n_obj}")
    if n_var < 2 * m - 1:
        raise ValueError(f"{name} needs at least {2 * m - 1} variables, not n_var={n_var}")
    xu = np.full(n_var, 2.0 if number == 4 or m == 3 else 1.0)
    xl = np.zeros(n_var) if number == 3 else -xu
    xl[: m - 1], xu[: m - 1] = 0, 1
    j = np.arange(1, n_var + 1)
    angle = np.zeros(n_var) if name == "uf5-lab" else j * np.pi / n_var
    table = np.column_stack([np.cos(angle), np.sin(angle), np.cos(4 * angle), np.sin(4 * angle), 20 * np.pi / j**0.5])
    fronts: dict[int, Front] = {
        4: CurveFront(concave_curve),
        5: SampledFront(_dots),
        6: CurveFront(_broken_line),
        7: CurveFront(_line),
        9: SampledFront(_two_triangles),
    }
    front = fronts.get(number, CurveFront(convex_curve) if m == 2 else RadialFront(3, p=2))
    distances = 1 if name == "uf6-lab" else number
    height = (LAB_BUMPS if lab else _BUMPS).get(number, 0)
    header = [number, distances, height, 0, 0]  # as long as a row of the table, so that variable j has row j
    return BuiltinProblem(name, _evaluate, np.append(header, table), xl, xu, m, front)
