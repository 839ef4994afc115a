"""What each job of the DAG reads, writes and is told.

A job's description is JSON that Snakemake tracks as a parameter. Study files are no job's input, so an edit to one
reruns only the jobs whose descriptions change.
"""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ..common.errors import unknown
from ..reservoir.ankang import SHA256
from ..studies.build import DOWNLOADS, Build, Placed
from ..studies.schema import Claim, Figure

_FIELDS = {
    "problem": {"problem", "options", "preferences", "reference_size"},
    "runs": {"problem", "options", "entrants", "evaluations", "stages", "checkpoints"},
    "metrics": None,
}


class Jobs:
    def __init__(self, build: Build) -> None:
        self.build = build

    # Targets

    def outputs(self, study: str) -> list[str]:
        """Everything that a study makes, in the order of the DAG, so that a deleted result is made again."""
        entry = self.build.studies[study]
        return [
            *(placed.metrics_file for placed in self.build.cases(study, entry.experiments)),
            *(f"figures/{study}/{name}.csv" for name in entry.tables),
            *(f"figures/{key}.png" for key in self._figures(study)),
            *(f"results/notebooks/{key}.html" for key in self._figures(study)),
            *self.walkthroughs([study]),
            f"results/{study}/summary.json",
        ]

    def highlights(self) -> list[str]:
        return [f"figures/{key}.png" for key, (_, figure, _) in self.build.figures.items() if figure.highlight]

    def walkthroughs(self, studies: Iterable[str]) -> list[str]:
        return [f"results/walkthroughs/{n}.html" for study in studies for n in self.build.studies[study].walkthroughs]

    def downloads(self) -> list[str]:
        return [f"{DOWNLOADS}/{name}" for name in SHA256]

    # Cases

    def case(self, folder: str, step: str) -> str:
        case = self.build.by_folder[folder].case
        return json.dumps(case.model_dump(mode="json", include=_FIELDS[step], exclude_defaults=True))

    def problem_sources(self, folder: str) -> list[str]:
        if folder not in self.build.by_folder:
            raise ValueError(f"{folder} is no case of any study at this scale and with these floods")
        case = self.build.by_folder[folder].case
        return [str(case.source)] if case.source else self._flood_files() if case.is_flood else []

    def run_files(self, folder: str) -> list[str]:
        return [f"{folder}/runs-{block}.npz" for block in self.build.by_folder[folder].blocks]

    # Figures

    def notebook(self, folder: str, name: str) -> str:
        return str(self._figure(folder, name)[2])

    def figure_inputs(self, folder: str, name: str) -> list[str]:
        study, figure, _ = self._figure(folder, name)
        cases = self.build.cases(study, figure.uses)
        runs = [file for placed in cases for file in self.run_files(placed.folder)]
        return [*runs, *(placed.metrics_file for placed in cases), *(self._flood_files() * figure.shows_floods)]

    def figure(self, folder: str, name: str) -> str:
        study, figure, _ = self._figure(folder, name)
        job = self._about(study, self.build.cases(study, figure.uses), figure.shows_floods)
        return json.dumps(job | {"parameters": figure.parameters, "ankang": self.build.data * figure.shows_floods})

    # Tables and summaries

    def table_inputs(self, study: str, name: str) -> list[str]:
        return [case["path"] for case in json.loads(self.table(study, name))["cases"]]

    def table(self, study: str, name: str) -> str:
        tables = self.build.studies[study].tables if study in self.build.studies else {}
        if name not in tables:
            raise unknown(f"table of {study}", name, tables)
        claims = [claim for claim in self.build.studies[study].claims if claim.table == name]
        uses = dict.fromkeys([*tables[name].uses, *(use for claim in claims for use in claim.uses)])
        job = self._about(study, self.build.cases(study, uses))
        return json.dumps(job | tables[name].model_dump() | {"claims": self._claims(study, claims)})

    def summary_inputs(self, study: str) -> list[str]:
        """Not the figures: the gallery only links to them."""
        return [path for path in self.outputs(study) if path.endswith((".npz", ".csv"))]

    def summary(self, study: str) -> str:
        entry = self.build.studies[study]
        job = self._about(study, self.build.cases(study, entry.experiments))
        job |= entry.model_dump(include={"title", "citation", "walkthroughs"})
        job["tables"] = {name: table.caption for name, table in entry.tables.items()}
        job["figures"] = {key: figure.caption for key, figure in self._figures(study).items()}
        job["stand_ins"] = {a.stands_in_for: name for name, a in entry.algorithms.items() if a.stands_in_for}
        return json.dumps(job | {"study": study, "claims": self._claims(study, entry.claims)})

    def _about(self, study: str, cases: list[Placed], shows_floods: bool = False) -> dict[str, Any]:
        """The cases that a job reads, their algorithms' labels, and the notice that its output must bear."""
        entry, smoke = self.build.studies[study], self.build.config.scale == "smoke"
        stand_in = self.build.data == "builtin" and (shows_floods or any(p.case.is_flood for p in cases))
        notices = ["Smoke scale: tiny budgets, not results."] * smoke
        notices += ["Generated stand-in floods, not the recorded ones."] * stand_in
        return {
            "cases": [{"path": placed.metrics_file, **placed.facts} for placed in cases],
            "labels": {name: entry.entry(name).label for placed in cases for name in placed.case.entrants},
            "notice": " ".join(notices),
            "scale": self.build.config.scale if cases else "",
        }

    def _claims(self, study: str, claims: Iterable[Claim]) -> list[dict[str, Any]]:
        return [c.model_dump() | {"cases": [p.facts["id"] for p in self.build.cases(study, c.uses)]} for c in claims]

    def _figures(self, study: str) -> dict[str, Figure]:
        return {key: figure for key, (owner, figure, _) in self.build.figures.items() if owner == study}

    def _figure(self, folder: str, name: str) -> tuple[str, Figure, Path]:
        if f"{folder}/{name}" not in self.build.figures:
            raise unknown("figure", f"{folder}/{name}", [key for key in self.build.figures if key.startswith(folder)])
        return self.build.figures[f"{folder}/{name}"]

    def _flood_files(self) -> list[str]:
        if self.build.config.ankang == "download":
            return self.downloads()
        return [] if self.build.data == "builtin" else [f"{self.build.data}/{name}" for name in SHA256]


def report_is_stale() -> bool:
    """Whether some study's summary is newer than the gallery."""
    index, times = Path("figures/index.html"), [p.stat().st_mtime for p in Path().glob("results/*/summary.json")]
    return bool(times) and (not index.exists() or index.stat().st_mtime < max(times))
