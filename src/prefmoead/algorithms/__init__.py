"""The algorithms, and the presets that the papers name."""

from typing import Any

from ..common.errors import unknown
from .algorithm import Algorithm
from .interactive import InteractiveMOEAD
from .lbs_nsga import LightBeamNSGA
from .moead import MOEAD
from .nsga2 import NSGA2
from .nsga3 import NSGA3
from .pmoead import PMOEAD
from .pwa import MOEADPWA, PAPER
from .reference_nsga import GDominanceNSGA2, RDominanceNSGA2, ReferencePointNSGA2
from .sms_emoa import SMSEMOA

PRESETS: dict[str, tuple[type[Algorithm], dict[str, Any]]] = {
    "moead": (MOEAD, {}),
    "pmoead": (PMOEAD, {}),
    "moead-pwa": (MOEADPWA, {}),
    "moead-pwa-paper": (MOEADPWA, PAPER),
    **{f"moead-{variant}": (InteractiveMOEAD, {"variant": variant}) for variant in ("a", "b", "c", "pre")},
    **{
        f"moead-{name}{suffix}": (MOEAD, {"decomposition": kind, "replacement": replacement, "selection": "utility"})
        for name, kind in (("tch", "tch"), ("mtch", "mtch"), ("2tch", "ptch"))
        for suffix, replacement in (("", "neighbourhood"), ("mfi", "max-improvement"))
    },
    "nsga2": (NSGA2, {}),
    "nsga3": (NSGA3, {}),
    "lbs-nsga2": (LightBeamNSGA, {"diversity": "crowding"}),
    "lbs-nsga3": (LightBeamNSGA, {"diversity": "directions"}),
    "ref-nsga2": (ReferencePointNSGA2, {}),
    "g-nsga2": (GDominanceNSGA2, {}),
    "r-nsga2": (RDominanceNSGA2, {}),
    "sms-emoa": (SMSEMOA, {}),
}


def preset(name: str) -> tuple[type[Algorithm], dict[str, Any]]:
    if name == "imoead-pre":
        raise ValueError("the resizing rule of 'imoead-pre' is not available; 'moead-pre' is the algorithm without it")
    if name not in PRESETS:
        raise unknown("algorithm", name, PRESETS)
    return PRESETS[name]


def get_algorithm(name: str, **settings: Any) -> Algorithm:
    """An algorithm by its name in the papers' tables. ``settings`` override the preset's.

    >>> get_algorithm("moead-2tchmfi", pop_size=120).replacement
    'max-improvement'
    """
    kind, defaults = preset(name)
    return kind(**{**defaults, **settings})
