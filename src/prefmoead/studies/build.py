"""A build: the configuration and the study files, resolved into cases with a folder each.

Everything is checked here, so a mistake is reported before any run starts.
"""

import dataclasses
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, Literal, NamedTuple

from pydantic import TypeAdapter

from ..algorithms import InteractiveMOEAD
from ..common.errors import explain
from ..common.models import Strict
from ..parts.settings import check_length
from ..problems import Problem
from ..reservoir import ankang
from .case import Case, Entrant
from .metrics import METRICS
from .schema import CaseEntry, Name, Study, load_study

#: Seeds come in blocks, one job each, so that the full protocol reuses the quick build's runs.
BLOCKS = {"smoke": ["1-2"], "quick": ["1-5"], "paper": ["1-5", "6-30"]}
DOWNLOADS = "results/ankang"
PREFERENCES = ("beams", "reference_points", "target_level", "tolerance")
RESERVED: tuple[str, ...] = (
    "all",
    "highlights",
    "walkthroughs",
    "ankang",
    "logs",
    "notebooks",
    "report",
    "summary",
    "table",
    "figure",
)
RESERVED += ("walkthrough", "compile", "download", "problem", "runs", "metrics")


class Config(Strict):
    scale: Literal["smoke", "quick", "paper"]
    ankang: str
    study: str | None


class Placed(NamedTuple):
    """A case, where its files go, and what the report says about it."""

    case: Case
    folder: str
    blocks: list[str]
    facts: dict[str, Any]

    @property
    def metrics_file(self) -> str:
        return f"{self.folder}/metrics-{self.blocks[-1].rpartition('-')[2]}.npz"


class Build:
    """``home`` is the folder of the Snakefile. Output paths are relative to the working directory."""

    def __init__(self, config: Mapping[str, Any], home: Path) -> None:
        try:
            self.config = Config.model_validate({k: str(v) if isinstance(v, int) else v for k, v in config.items()})
        except ValueError as error:
            raise ValueError(f"config: {explain(error)} (the keys are {', '.join(Config.model_fields)})") from None
        self.home, self.data = home, self._flood_data()
        order = ("pmoead", "pwa", "interactive", "tchebycheff", "supplement")
        found = {path.stem: path for path in sorted((home / "workflow/studies").glob("*.yaml"))}
        self.paths = {name: found[name] for name in (*order, *found) if name in found}
        own = self._add_own_study()
        self.studies = {name: load_study(path) for name, path in self.paths.items()}
        self.defaults = [own] if own else [name for name, study in self.studies.items() if not study.optional]
        self.placed: dict[tuple[str, str], Placed] = {}
        for name, study in self.studies.items():
            for experiment, entry in study.select(study.experiments):
                try:
                    self.placed[name, f"{experiment}/{entry.key}"] = self._place(name, experiment, entry)
                except (ValueError, TypeError) as error:
                    raise ValueError(f"{self.paths[name]}: {experiment}/{entry.key}: {explain(error)}") from None
        self.by_folder = {placed.folder: placed for placed in self.placed.values()}
        self.figures = {
            f"{figure.folder or name}/{key}": (name, figure, self._notebook(name, figure.notebook))
            for name, study in self.studies.items()
            for key, figure in study.figures.items()
        }

    def cases(self, study: str, uses: Iterable[str]) -> list[Placed]:
        return [self.placed[study, f"{name}/{entry.key}"] for name, entry in self.studies[study].select(uses)]

    def _flood_data(self) -> str:
        source = self.config.ankang
        if source in ("builtin", "download"):
            return source if source == "builtin" else str(Path(DOWNLOADS).absolute())
        folder = Path(source).expanduser().resolve()
        if not folder.is_dir():
            raise ValueError(f"config: ankang must be builtin, download or a folder, but {source!r} is none of them")
        for name in ankang.FLOODS:
            try:
                ankang.hourly(name, folder)
            except OSError as error:
                raise ValueError(str(error)) from None
        return str(folder)

    def _add_own_study(self) -> str | None:
        if not self.config.study:
            return None
        path = Path(self.config.study).expanduser().resolve()
        try:
            name = TypeAdapter(Name).validate_python(path.stem)
        except ValueError:
            raise ValueError(f"a study's file name may hold letters, digits, - and _, not {path.stem!r}") from None
        if name in (*self.paths, *RESERVED):
            raise ValueError(f"the name {name!r} is taken; rename the study file {path}")
        self.paths[name] = path
        return name

    def _notebook(self, study: str, name: str) -> Path:
        """Beside the study file if it is there, else among the built-in notebooks."""
        for folder in (self.paths[study].parent, self.home / "notebooks"):
            if (path := folder / f"{name.removesuffix('.ipynb')}.ipynb").is_file():
                return path
        raise ValueError(f"{self.paths[study]}: there is no notebook {name!r}")

    def _place(self, name: str, experiment_name: str, entry: CaseEntry) -> Placed:
        study, smoke = self.studies[name], self.config.scale == "smoke"
        experiment = study.experiments[experiment_name]
        case = _resolve(study, experiment_name, entry)
        if case.source:
            case = case.model_copy(update={"problem": str(self.paths[name].parent / case.problem)})
        problem = case.build_problem()
        largest = _check(case, problem)
        if smoke:
            stages = tuple(dataclasses.replace(stage, generations=2) for stage in case.stages)
            budget = case.evaluations and min(case.evaluations, max(3000, 4 * largest))
            case = case.model_copy(update={"stages": stages, "evaluations": budget})
        stand_in = case.is_flood and self.data == "builtin"
        if case.is_flood:
            case = case.model_copy(update={"options": {**case.options, "data": self.data}})
        label = entry.label or (f"Ankang {case.problem[-4:]}" if case.is_flood else entry.problem.upper())
        label = entry.key if case.source and not entry.label else label
        label += f", {problem.n_obj} objectives" if "n_obj" in entry.options and not entry.label else ""
        identity = f"{experiment_name}/{entry.key}"
        scenario = experiment.scenario if entry.scenario is None else entry.scenario
        return Placed(
            case,
            f"results/{name}/{identity}/{'smoke' if smoke else 'full'}{'-stand-in' if stand_in else ''}",
            ["1-1"] if experiment.single_run else BLOCKS[self.config.scale],
            {"id": identity, "label": label, "scenario": scenario, "n_obj": problem.n_obj, "stand_in": stand_in},
        )


def _resolve(study: Study, experiment_name: str, entry: CaseEntry) -> Case:
    """An algorithm's own settings win over the case's, and those over the experiment's."""
    experiment = study.experiments[experiment_name]
    shared, entrants = experiment.settings | entry.settings, {}
    for name in experiment.algorithms:
        accepted, own = study.accepted(name), study.entry(name)
        settings = {key: value for key, value in shared.items() if key in accepted} | own.settings
        entrants[name] = Entrant(preset=own.preset or name, settings=settings)
    return Case(
        **entry.model_dump(include={"problem", "options", "reference_size", "hv_reference", "level_range"}),
        preferences={key: shared[key] for key in PREFERENCES if key in shared},
        entrants=entrants,
        evaluations=None if entry.stages else entry.evaluations or experiment.evaluations,
        stages=entry.stages,
        checkpoints=experiment.checkpoints or (20 if experiment.curves else 0),
        metrics=experiment.metrics,
        curves=experiment.curves,
    )


def _check(case: Case, problem: Problem) -> int:
    """Refuse what could not run, and return the largest population size."""
    if not (case.evaluations or case.stages):
        raise ValueError("give 'evaluations' or 'stages'")
    if case.hv_reference:
        check_length("hv_reference", case.hv_reference, problem.n_obj)
    offers = {
        "front": problem.front is not None,
        "reference point": problem.front is not None and "reference_points" in case.preferences,
        "flood": case.is_flood,
        "band": case.is_flood and "target_level" in case.preferences,
    }
    for metric in case.metrics + case.curves:
        if not offers.get(METRICS[metric].needs, True):
            raise ValueError(f"the metric {metric} needs a {METRICS[metric].needs}, which this case does not have")
    sizes = []
    for name, entrant in case.entrants.items():
        try:
            algorithm = entrant.build()
            algorithm.check(problem)
            if case.evaluations and case.evaluations < algorithm.pop_size:
                raise ValueError(f"pop_size {algorithm.pop_size} is more than the {case.evaluations} evaluations")
            for stage in case.stages:
                if not isinstance(algorithm, InteractiveMOEAD):
                    raise ValueError("it cannot be steered, so the case cannot have stages")
                algorithm.preferring(stage.reference_points, stage.extent).check(problem)
        except ValueError as error:
            raise ValueError(f"{name}: {explain(error)}") from None
        sizes.append(algorithm.pop_size)
    return max(sizes)
