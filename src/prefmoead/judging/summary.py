"""One study's summary: its verdicts, its claims, and what the gallery shows of it."""

import json
import math
from pathlib import Path
from typing import Any

import numpy as np

from ..common.files import write_text
from ..running.store import FORMAT
from .outcome import Outcome
from .verdicts import check_claims, compare


def _flood_distances(outcomes: list[Outcome]) -> list[dict[str, Any]]:
    """The median run's mean distance from the exact front, for each flood and algorithm."""
    rows = []
    for outcome in outcomes:
        if "level-gap" in outcome.case.metrics:
            gaps = {label: np.median(outcome.losses(name, "level-gap")) for name, label in outcome.labels.items()}
            rows.append({"flood": outcome.label, "gaps": gaps})
    return rows


def _finite(value: Any) -> Any:
    """JSON has no NaN and no infinity."""
    if isinstance(value, dict):
        return {key: _finite(item) for key, item in value.items()}
    if isinstance(value, list):
        return list(map(_finite, value))
    return None if isinstance(value, float) and not math.isfinite(value) else value


def write_summary(job: dict[str, Any], published: Path, output: Path) -> None:
    outcomes = Outcome.all_of(job)
    summary = {key: job[key] for key in ("study", "title", "citation", "scale", "notice", "figures", "tables")}
    summary |= {
        "walkthroughs": job["walkthroughs"],
        "verdicts": compare(published, job["study"], outcomes, job["stand_ins"], job["scale"]),
        "claims": check_claims(job, outcomes),
        "floods": _flood_distances(outcomes),
    }
    write_text(output, json.dumps({"format": FORMAT, **_finite(summary)}, indent=1))
