"""Stable sorting that kernels can call. On a population it is several times as fast as numba's own."""

from typing import Any

import numpy as np

from .compiled import Floats, Ints, helper, kernel

_MAGNITUDE = 2**63 - 1  # all bits but the sign


@kernel
def to_key(value: float) -> Any:
    """A whole number that sorts as ``value`` does. A loop that seeks the least vectorises only for whole numbers."""
    bits = np.float64(value).view(np.int64)
    return bits ^ (bits >> 63 & _MAGNITUDE)


@kernel
def from_key(key: int) -> Any:
    return np.int64(key ^ (key >> 63 & _MAGNITUDE)).view(np.float64)


@helper
def ascending(values: Floats) -> Ints:
    """The positions from the lowest value to the highest, and equal ones in their own order.

    A radix sort on the upper 32 bits, and then an insertion sort for the few values that those bits leave tied.

    >>> ascending(np.array([2.0, -1.0, 2.0, 0.0])).tolist()
    [1, 3, 0, 2]
    """
    n = len(values)
    keys, spare = (values + 0.0).view(np.int64), np.empty(n, dtype=np.int64)  # adding 0 turns −0 into 0
    starts = np.zeros((4, 256), dtype=np.uint32)
    for i in range(n):
        monotone = keys[i] ^ (keys[i] >> 63 | -1 << 63)
        keys[i] = monotone & -1 << 32 | i  # the lower half carries the position
        for byte in range(4):
            starts[byte, monotone >> 32 + 8 * byte & 255] += 1
    for byte in range(4):
        start, total = starts[byte], 0
        for digit in range(256):
            start[digit], total = total, total + start[digit]
        for key in keys:
            digit = key >> 32 + 8 * byte & 255
            spare[start[digit]] = key
            start[digit] += 1
        keys, spare = spare, keys
    for place in range(n):
        i = keys[place] & 0xFFFFFFFF
        while place > 0 and values[keys[place - 1]] > values[i]:
            keys[place] = keys[place - 1]
            place -= 1
        keys[place] = i
    return keys


@helper
def sorted_rows(F: Floats) -> Ints:
    """For each objective, the rows from best to worst, and equal ones in their own order."""
    orders = np.empty(F.shape[::-1], dtype=np.int64)
    for k in range(len(orders)):
        for place, row in enumerate(ascending(F[:, k])):
            orders[k, place] = row
    return orders
