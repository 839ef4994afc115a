"""Imports that release 1.0 showed in its notebooks, which users have copied, and where their names live today."""

import sys
from types import ModuleType

from .running.dialogue import Dialogue
from .running.measuring import best_of
from .studies.metrics import METRICS

_MOVED: dict[str, dict[str, object]] = {
    "experiments": {"__path__": []},
    "experiments.dialogue": {"Dialogue": Dialogue},
    "experiments.metrics": {"METRICS": METRICS, "best_of": best_of},
}


def install() -> None:
    for name, members in _MOVED.items():
        path = f"{__package__}.{name}"
        module = sys.modules[path] = ModuleType(path, __doc__)
        vars(module).update(members)
        parent, _, child = path.rpartition(".")
        setattr(sys.modules[parent], child, module)
