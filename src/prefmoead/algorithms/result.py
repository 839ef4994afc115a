"""What a run hands back."""

import dataclasses
from dataclasses import dataclass
from typing import Any

from ..parts.compiled import Floats


@dataclass(frozen=True, eq=False)
class Result:
    """A population, one solution a row. ``history`` holds earlier ones if they were asked for."""

    X: Floats
    F: Floats
    violation: Floats
    evaluations: int
    history: tuple["Result", ...] = dataclasses.field(default=(), repr=False)

    @property
    def feasible(self) -> Any:
        """Which rows hold every constraint."""
        return self.violation == 0
