"""A reservoir, a flood, and the water balance between them. Units are m, m³ and m³/s, with time in hours."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..parts.compiled import Floats

#: Lowest and highest acceptable final level.
Band = tuple[float, float]


def _extend(x: Any, xs: Floats, ys: Floats) -> Any:
    """Linear interpolation that continues the first and last segments."""
    k = np.clip(np.searchsorted(xs, x), 1, len(xs) - 1)
    return ys[k - 1] + (x - xs[k - 1]) * (ys[k] - ys[k - 1]) / (xs[k] - xs[k - 1])


@dataclass(frozen=True, eq=False)
class StorageCurve:
    """Storage by level, both strictly rising, linear between rows."""

    levels: Floats
    storages: Floats

    def storage(self, level: ArrayLike) -> Any:
        return _extend(level, self.levels, self.storages)

    def level(self, storage: ArrayLike) -> Any:
        return _extend(storage, self.storages, self.levels)


@dataclass(frozen=True, eq=False)
class Flood:
    """Inflow at times 0 … T."""

    hours: Floats
    inflow: Floats

    @property
    def seconds(self) -> Floats:
        """The length of each step."""
        return np.diff(self.hours) * 3600

    @property
    def volume(self) -> float:
        return float(np.trapezoid(self.inflow, self.hours * 3600))

    def sampled(self, every: int) -> "Flood":
        """Every ``every``-th value, as the papers do it. This changes the volume."""
        return replace(self, hours=self.hours[::every], inflow=self.inflow[::every])


@dataclass(frozen=True, eq=False)
class Reservoir:
    """A reservoir's state when the flood begins, and its limits."""

    curve: StorageCurve
    initial_level: float
    min_level: float
    max_level: float
    max_release: float
    initial_release: float | None = None  # None: the same as the first release chosen
    min_release: float = 0

    def route(self, flood: Flood, release: Floats) -> Floats:
        """The storage at times 0 … T by the trapezoidal balance, for one schedule or for one a row."""
        net = flood.inflow - release
        gain = (net[..., 1:] + net[..., :-1]) / 2 * flood.seconds
        return self.curve.storage(self.initial_level) + np.cumulative_sum(gain, axis=-1, include_initial=True)

    def levels(self, flood: Flood, release: Floats) -> Floats:
        return self.curve.level(self.route(flood, release))
