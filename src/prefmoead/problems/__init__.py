"""The problem type and the benchmark problems."""

from collections.abc import Callable
from functools import partial

from .dtlz import dtlz
from .problem import Problem
from .uf import LAB_BUMPS, uf
from .uf_many import uf_many
from .zdt import zdt

BENCHMARKS: dict[str, Callable[..., Problem]] = {
    **{f"zdt{number}": partial(zdt, number) for number in (1, 2, 3, 4, 6)},
    **{f"dtlz{number}": partial(dtlz, number) for number in range(1, 8)},
    **{f"uf{number}": partial(uf if number <= 10 else uf_many, number) for number in range(1, 14)},
    **{f"uf{number}-lab": partial(uf, number, lab=True) for number in LAB_BUMPS},
}
