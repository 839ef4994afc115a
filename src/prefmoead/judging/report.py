"""The gallery, the verdicts and the results page, from the summaries of whichever studies are built."""

import json
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from nbconvert.filters.markdown_mistune import markdown2html_mistune

from ..common.files import write_text
from ..common.text import to_csv
from ..running.store import check_format
from ..templates import render
from .verdicts import FINDINGS, VERDICTS

_VERDICT_COLUMNS = (
    *("paper", "table", "problem", "n_obj", "scenario", "algorithm", "metric", "mean", "spread", "spread_kind"),
    *("legible", "ours", "ours_sd", "runs", "verdict", "reason"),
)
_CLAIM_COLUMNS = ("source", "text", "claimed", "cases", "wins", "ties", "losses", "finding", "reason")


def _read(path: Path) -> dict[str, Any]:
    study = json.loads(path.read_text(encoding="utf-8"))
    check_format(study, path)
    study["counts"] = Counter(row["verdict"] for row in study["verdicts"])
    study["findings"] = Counter(claim["finding"] for claim in study["claims"])
    algorithms = dict.fromkeys(row["algorithm"] for row in study["verdicts"])
    study["by_algorithm"] = {
        name: Counter(row["verdict"] for row in study["verdicts"] if row["algorithm"] == name) for name in algorithms
    }
    return study


def _table_html(study: str, name: str) -> str:
    """The Markdown table, whose text is already escaped."""
    path = Path("figures", study, f"{name}.md")
    return markdown2html_mistune(path.read_text(encoding="utf-8")) if path.exists() else ""


def write_report(names: Sequence[str]) -> None:
    studies = [_read(path) for name in names if (path := Path("results", name, "summary.json")).exists()]
    verdicts = [[row[key] for key in _VERDICT_COLUMNS] for study in studies for row in study["verdicts"]]
    claims = [[s["study"], *(claim[key] for key in _CLAIM_COLUMNS)] for s in studies for claim in s["claims"]]
    write_text("figures/verdicts.csv", to_csv(_VERDICT_COLUMNS, verdicts))
    write_text("figures/claims.csv", to_csv(("paper", *_CLAIM_COLUMNS), claims))
    notices = dict.fromkeys(study["notice"] for study in studies if study["notice"])
    shared = {
        "notices": [text for text in notices if not any(text in other for other in notices if other != text)],
        "studies": studies,
        "verdicts": VERDICTS,
        "findings": FINDINGS,
        "counts": sum((study["counts"] for study in studies), Counter[str]()),
        "claim_counts": sum((study["findings"] for study in studies), Counter[str]()),
    }
    write_text("figures/results.md", render("results.md", **shared))
    write_text("figures/index.html", render("gallery.html", table_html=_table_html, **shared))
