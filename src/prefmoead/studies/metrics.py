"""The metrics that a study can ask for. `running/measuring.py` computes them."""

from typing import Literal, NamedTuple

from ..common.models import Strict


class Measuring(Strict):
    """The choices that a metric's definition leaves open. A study sets them under the key ``measuring``."""


class Metric(NamedTuple):
    label: str
    larger_is_better: bool = False
    needs: Literal["", "front", "reference point", "flood", "band"] = ""
    unverified: str = ""  # why our definition may not be the papers', if so


METRICS = {
    "igd": Metric("IGD"),
    "epsilon": Metric("Additive ε"),
    "r2-2tch": Metric("R2 (2-Tch)"),
    "gd": Metric("GD", needs="front"),
    "sum-of-squares": Metric("Σf²"),
    "offset": Metric("Offset from the reference direction", needs="reference point"),
    "hypervolume": Metric("Hypervolume", larger_is_better=True),
    "hv-um": Metric("HV-UM", larger_is_better=True, unverified="HV-UM's definition is unverified"),
    "level-gap": Metric("Above the exact front (m)", needs="flood"),
    "reach": Metric("Share of runs that reach the band", larger_is_better=True, needs="band"),
    "band-share": Metric("Share of schedules in the band", larger_is_better=True, needs="band"),
    "band-distinct": Metric("Distinct schedules in it", larger_is_better=True, needs="band"),
    "band-hypervolume": Metric("Hypervolume in the band (m·m³/s)", larger_is_better=True, needs="band"),
    "band-hypervolume-share": Metric("Share of the exact hypervolume", larger_is_better=True, needs="band"),
    "band-level-gap": Metric("Mean distance from the exact front (m)", needs="band"),
    "band-worst-gap": Metric("Largest distance (m)", needs="band"),
    "band-release-gap": Metric("Mean distance (m³/s)", needs="band"),
}
