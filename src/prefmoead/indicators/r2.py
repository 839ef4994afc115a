"""The R2 indicators of Ma, Zhang et al., §VI: a set's mean best utility over many directions."""

import math
from typing import Literal

from numpy.typing import ArrayLike

from ..parts.compiled import Floats
from ..parts.scalarizing import scalarize
from ..parts.weights import SMALLEST_WEIGHT, on_simplex
from .distance import as_sets


def utilities(F: ArrayLike, directions: ArrayLike, anchor: ArrayLike, kind: Literal["2tch", "tch", "mtch"]) -> Floats:
    """For each direction, the best Tchebycheff value in ``F``.

    Directions with a zero entry are left out: they would divide by it, and they weigh nothing in Eq. 18's integral.
    """
    F, directions = as_sets(F, directions)
    weights = on_simplex(directions)
    weights = weights[(weights > SMALLEST_WEIGHT).all(axis=1)]
    if not len(weights):
        raise ValueError("R2 needs a direction whose entries are all positive")
    return scalarize("ptch" if kind == "2tch" else kind, F, weights, anchor).min(axis=0, initial=math.inf)


def r2(
    F: ArrayLike, directions: ArrayLike, *, ideal: ArrayLike, kind: Literal["2tch", "tch", "mtch"] = "2tch"
) -> float:
    """Eq. 20. With 2-Tch it is the mean distance from ``ideal`` to what ``F`` dominates. Smaller is better. O(n·d).

    >>> round(r2([[3, 4]], [[3, 4]], ideal=[0, 0]), 12)
    5.0
    """
    return float(utilities(F, directions, ideal, kind).mean())


def r2_from_reference_point(F: ArrayLike, directions: ArrayLike, *, reference_point: ArrayLike) -> float:
    """§VII: the mean distance from ``reference_point`` back to the edge of what ``F`` dominates. Larger is better.

    >>> round(r2_from_reference_point([[0, 0]], [[3, 4]], reference_point=[3, 4]), 12)
    5.0
    """
    return float(-utilities(F, directions, reference_point, "2tch").mean())
