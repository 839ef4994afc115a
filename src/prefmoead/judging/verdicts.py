"""The comparison with the papers: a verdict for each published value, and a test of each claim."""

import csv
import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..studies.metrics import METRICS
from .outcome import Outcome
from .statistics import rank_sum, summarise

VERDICTS = ("agrees", "better", "worse", "not comparable")
FINDINGS = ("holds", "holds in part", "fails", "not tested")


def verdict(metric: str, ours: float, published: float, deviation: float | None) -> str:
    """``agrees`` within two published standard deviations or a fixed factor; otherwise ``better`` or ``worse``.

    >>> verdict("igd", 1.2, 1.0, None), verdict("hypervolume", 1.2, 1.0, 0.05)
    ('agrees', 'better')
    """
    if deviation is not None and abs(ours - published) <= 2 * deviation:
        return "agrees"
    factor = 1.05 if metric in ("hypervolume", "r2-2tch") else 1.25
    if metric == "sum-of-squares":
        ours, published = ours - 1, published - 1
    if published / factor <= ours <= published * factor:
        return "agrees"
    return "better" if (ours > published if METRICS[metric].larger_is_better else ours < published) else "worse"


def obstacle(outcomes: Sequence[Outcome], scale: str) -> str:
    """Why these results cannot be compared with a paper's, if so."""
    if scale == "smoke":
        return "smoke scale"
    return "stand-in flood" if any(outcome.facts["stand_in"] for outcome in outcomes) else ""


def compare(
    published: Path, paper: str, outcomes: Sequence[Outcome], stand_ins: dict[str, str], scale: str
) -> list[dict[str, Any]]:
    """The paper's rows of ``published``, each with our value and its verdict."""
    cases = {(o.case.problem, str(o.facts["n_obj"]), o.facts["scenario"]): o for o in outcomes}
    with published.open(encoding="utf-8", newline="") as file:
        rows: list[dict[str, Any]] = [row for row in csv.DictReader(file) if row["paper"] == paper]
    for row in rows:
        outcome = cases.get((row["problem"], row["n_obj"], row["scenario"]))
        algorithm, metric = stand_ins.get(row["algorithm"], row["algorithm"]), row["metric"]
        if outcome is None or algorithm not in outcome.labels or metric not in outcome.case.metrics:
            row.update(ours=None, ours_sd=None, runs=0, verdict="not comparable", reason="not in the study")
            continue
        values = outcome.values(algorithm, metric)
        mean, deviation, _ = summarise(values)
        reasons = [
            obstacle([outcome], scale),
            "doubtful cell" if row["legible"] == "doubtful" else "",
            "HV-UM depends on the rivals" if metric == "hv-um" else "",
            "stand-in algorithm" if algorithm != row["algorithm"] else "",
        ]
        reason, spread = next(filter(None, reasons), ""), float(row["spread"]) if row["spread"] else None
        if spread is not None and row["spread_kind"] == "variance":
            spread = math.sqrt(spread)
        judged = "not comparable" if reason else verdict(metric, mean, float(row["mean"]), spread)
        row.update(ours=mean, ours_sd=deviation, runs=len(values), verdict=judged, reason=reason)
    return rows


def check_claim(claim: dict[str, Any], outcomes: Sequence[Outcome], scale: str) -> dict[str, Any]:
    """Count significant wins and losses over the claim's cases.

    It holds with as many wins as claimed, and in part with fewer that still outnumber the losses.
    """
    ours, rival, metric = claim["algorithm"], claim["rival"], claim["metric"]
    signs = [rank_sum(o.losses(ours, metric), o.losses(rival, metric))[1] for o in outcomes]
    wins, ties, losses = (signs.count(sign) for sign in (1, 0, -1))
    claimed, reason, labels = claim["wins"] or len(signs), obstacle(outcomes, scale), outcomes[0].labels
    finding = "not tested" if reason else "holds" if wins >= claimed else "holds in part" if wins > losses else "fails"
    comparison = f"{labels[ours]} beats {labels[rival]}"
    return {
        "text": claim["text"] or f"{comparison}: {METRICS[metric].label}",
        "comparison": comparison,
        "metric": METRICS[metric].label,
        "source": claim["source"],
        "claimed": claimed,
        "cases": len(signs),
        "wins": wins,
        "ties": ties,
        "losses": losses,
        "finding": finding,
        "reason": reason,
    }


def check_claims(spec: dict[str, Any], outcomes: Sequence[Outcome]) -> list[dict[str, Any]]:
    """Every claim in a job's description."""
    by_id = {outcome.facts["id"]: outcome for outcome in outcomes}
    return [check_claim(claim, [by_id[name] for name in claim["cases"]], spec["scale"]) for claim in spec["claims"]]
