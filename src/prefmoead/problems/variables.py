"""A problem's variables: their bounds, which of them are whole, and values that a user gives for them."""

import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from ..parts.compiled import Floats, Ints


def checked_bounds(xl: ArrayLike, xu: ArrayLike) -> tuple[Floats, Floats]:
    """The bounds as arrays of their own."""
    lower, upper = np.array(xl, dtype=float, ndmin=1), np.array(xu, dtype=float, ndmin=1)
    if lower.ndim != 1 or lower.shape != upper.shape or not lower.size:
        raise ValueError(f"xl and xu need one entry a variable, but their shapes are {lower.shape} and {upper.shape}")
    for i, (low, high) in enumerate(zip(lower, upper)):
        if not (math.isfinite(high - low) and low <= high):
            raise ValueError(f"the bounds of variable {i} must be finite with xl <= xu, not {low} and {high}")
    return lower, upper


def checked_integers(integers: Iterable[int], n_var: int) -> Ints:
    """The places of the whole variables, in order. A mask is refused, since True and False would pass for 1 and 0."""
    places = np.array(list(integers) if isinstance(integers, Iterable) else integers)
    if places.ndim != 1 or (places.size and places.dtype.kind not in "iu") or ((places < 0) | (places >= n_var)).any():
        raise ValueError(f"integers must list the places of variables, from 0 to {n_var - 1}, not {integers!r}")
    return np.unique(places).astype(np.int64)


def narrow_to_whole(lower: Floats, upper: Floats, integers: Ints) -> None:
    """Move the bounds of the whole variables inward, to whole numbers."""
    for i in integers:
        if math.ceil(lower[i]) > upper[i]:
            raise ValueError(f"variable {i} is an integer, but none lies between {lower[i]} and {upper[i]}")
        lower[i], upper[i] = math.ceil(lower[i]), math.floor(upper[i])


def checked_initial(initial: ArrayLike, lower: Floats, upper: Floats, pop_size: int) -> Floats:
    """Solutions to start from, one a row."""
    try:
        X = np.array(initial, dtype=float, ndmin=2)
    except (TypeError, ValueError):
        raise ValueError(f"initial must be numbers, one solution a row, not {initial!r:.200}") from None
    if X.shape[1:] != lower.shape:
        raise ValueError(f"initial needs one solution a row and {len(lower)} columns, but it has the shape {X.shape}")
    if len(X) > pop_size:
        raise ValueError(f"initial has {len(X)} solutions, but pop_size is {pop_size}")
    for row, i in np.argwhere(~((lower <= X) & (upper >= X))):
        raise ValueError(f"row {row} of initial has {X[row, i]} for variable {i}, outside {lower[i]} to {upper[i]}")
    return X
