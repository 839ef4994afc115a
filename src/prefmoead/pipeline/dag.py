"""What the Snakefile asks of a build: each target's files, and each rule's job."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from ..common.errors import unknown
from ..common.sources import LIBRARY
from ..judging.records import Contents
from ..reservoir.ankang import SHA256
from ..studies.build import DOWNLOADS, Build, seeds_of
from ..studies.case import Case
from ..studies.located import LocatedCase
from ..studies.schema import MAIN
from ..studies.sheets import sheet_of
from . import jobs, steps
from .tracking import fingerprint_of, notebook_files


class Task(NamedTuple):
    """A job, the outputs of other jobs that it reads, and the files that it reads which no job makes."""

    job: jobs.Job
    inputs: Sequence[str] = ()
    files: Iterable[Path] = ()


class Dag:
    """A method that returns a `Task` has the name of its rule, and takes that rule's wildcards."""

    def __init__(self, build: Build, *, one_job: bool = False) -> None:
        self.build, self._one_job = build.check(), one_job
        self._by_folder = {located.folder: located for located in build.every_case()}
        self._movable = [build.home, build.working, *(path.parent for path in build.paths.values())]
        if build.flood_data != "builtin":
            self._movable.append(Path(build.flood_data))
        for figure in build.figures.values():
            notebook_files(figure.notebook)

    # What a rule's `input`, `params` and `run` ask, given its wildcards

    def inputs(self, rule: Callable[..., Task]) -> Callable[..., Sequence[str]]:
        return lambda wildcards: rule(**wildcards).inputs

    def fingerprint(self, rule: Callable[..., Task]) -> Callable[..., str]:
        """Snakemake reruns a job when this parameter changes."""

        def of(wildcards: dict[str, str]) -> str:
            job, _, files = rule(**wildcards)
            return fingerprint_of(job, files, self._movable)

        return of

    def perform(self, rule: Callable[..., Task], wildcards: dict[str, str], log: Sequence[str]) -> None:
        steps.perform(rule(**wildcards).job, Path(log[0]), alone=self._one_job)

    # Targets

    def target(self, name: str) -> list[str]:
        """What a named target makes, but for the book."""
        if name == "all":
            return [file for study in self.build.defaults for file in self._outputs(study)]
        if name == "highlights":
            return [f"figures/{key}.png" for key, figure in self.build.figures.items() if figure.entry.highlight]
        if name == "walkthroughs":
            return self._walkthroughs(self.build.studies)
        if name == "readings":
            studies = [study for study in self.build.defaults if self.build.studies[study].claims]
            return ["figures/readings.csv", *(f"figures/readings/{study}.png" for study in studies)]
        return self._outputs(name)

    def _outputs(self, study: str) -> list[str]:
        """Everything that a study makes, in the order of the DAG, so that a deleted result is made again."""
        entry = self.build.studies[study]
        return [
            *(located.metrics_file for located in self.build.cases(study, entry.experiments)),
            *(f"figures/{study}/{name}.{ending}" for name in entry.tables for ending in ("csv", "md", "tex")),
            *(f"figures/{key}.{ending}" for key in self._figures(study) for ending in ("png", "pdf")),
            *(f"results/notebooks/{key}.{ending}" for key in self._figures(study) for ending in ("ipynb", "html")),
            *self._walkthroughs([study]),
            _summary_file(study),
        ]

    def _walkthroughs(self, studies: Iterable[str]) -> list[str]:
        names = [name for study in studies for name in self.build.studies[study].walkthroughs]
        return [f"results/walkthroughs/{name}.{ending}" for name in names for ending in ("ipynb", "html")]

    def downloads(self) -> list[str]:
        return [f"{DOWNLOADS}/{name}" for name in SHA256]

    # Problems, runs and metrics

    def download(self) -> Task:
        return Task(jobs.Download(folder=Path(DOWNLOADS)))

    def problem(self, case: str) -> Task:
        wanted = self._located(case).case.for_problem()
        return self._on(wanted, jobs.GenerateProblem(case=wanted, output=Path(case, "problem.npz")))

    def runs(self, case: str, seeds: str) -> Task:
        """They do not wait for the reference set, so another one reruns none of them."""
        wanted = self._located(case).own_runs
        job = jobs.RunCase(case=wanted, seeds=tuple(seeds_of(seeds)), output=Path(case, f"runs-{seeds}.npz"))
        return self._on(wanted, job)

    def metrics(self, case: str, runs: str) -> Task:
        located = self._located(case)
        if (output := f"{case}/metrics-{runs}.npz") != located.metrics_file:
            raise ValueError(f"{output} belongs to another scale; this one makes {located.metrics_file}")
        unstated = self.build.studies[located.study].unstated if located.facts.scenario is not None else {}
        job = jobs.MeasureCase(
            case=located.case,
            problem_file=Path(located.problem_file),
            run_files=tuple(map(Path, located.run_files)),
            unstated={metric: values for metric, values in unstated.items() if metric in located.case.metrics},
            output=Path(output),
        )
        return self._on(located.case, job, [located.problem_file, *located.run_files])

    # Notebooks

    def figure(self, folder: str, name: str) -> Task:
        key = f"{folder}/{name}"
        study, entry, notebook = self.build.figure(key)
        cases = self.build.cases(study, entry.uses)
        job = jobs.DrawFigure(
            sheet=sheet_of(self.build, key, cases),
            notebook=notebook,
            executed=Path(f"results/notebooks/{key}.ipynb"),
            png=Path(f"figures/{key}.png"),
        )
        results = [file for one in cases for file in (one.problem_file, *one.run_files, one.metrics_file)]
        task = Task(job, results, notebook_files(notebook))
        return self._with_floods(task) if entry.shows_floods else task

    def walkthrough(self, name: str) -> Task:
        notebook = self.build.home / f"notebooks/walkthroughs/{name}.ipynb"
        if not notebook.is_file():
            raise unknown("walkthrough", name, sorted(path.stem for path in notebook.parent.glob("*.ipynb")))
        job = jobs.RunWalkthrough(notebook=notebook, executed=Path(f"results/walkthroughs/{name}.ipynb"))
        files = notebook_files(notebook)
        if LIBRARY / "studies/build.py" in files:  # `get_case` reads the study files
            files = files | {*self.build.home.glob("workflow/studies/*.yaml"), self._published}
        return Task(job, files=files)

    # Tables, summaries and the book

    def table(self, folder: str, name: str) -> Task:
        study = self.build.studies.get(folder)
        if not study or name not in study.tables:
            raise unknown(f"table of {folder}", name, study.tables if study else ())
        claims = tuple(claim for claim in study.claims if claim.table == name)
        cases = self.build.cases(folder, [*study.tables[name].uses, *(use for claim in claims for use in claim.uses)])
        results = self.build.describe(list({located.folder: located for located in cases}.values()))
        job = jobs.WriteTable(
            table=study.tables[name],
            results=results,
            claims=claims,
            stand_ins=tuple(self._stand_ins(folder).values()),
            stem=Path("figures", folder, name),
        )
        return Task(job, [facts.path for facts in results.cases])

    def summary(self, folder: str, suffix: str) -> Task:
        """``suffix`` is empty, or a dash and an alternative reading."""
        if folder not in self.build.studies:
            raise unknown("study", folder, self.build.studies)
        study, reading = self.build.studies[folder], suffix[1:] or MAIN
        contents = Contents(study=folder, reading=reading, title=study.title, citation=study.citation)
        if reading == MAIN:
            cases = self.build.cases(folder, study.experiments)
            captions = {
                "figures": {key: self.build.figures[key].entry.caption for key in self._figures(folder)},
                "tables": {name: table.caption for name, table in study.tables.items()},
            }
            contents = contents.model_copy(update=captions | {"walkthroughs": study.walkthroughs})
        else:
            cases = self.build.judged_cases(folder, reading)
        job = jobs.WriteSummary(
            contents=contents,
            results=self.build.describe(cases),
            claims=study.claims,
            # What explains a miss of the main reading may not explain one of another.
            remarks=tuple(remark for remark in study.remarks if reading == MAIN or not remark.comparable),
            stand_ins=self._stand_ins(folder),
            published=self._published,
            output=Path(_summary_file(folder, reading)),
        )
        return Task(job, [located.metrics_file for located in cases], [self._published])

    def readings_table(self) -> Task:
        summaries = [file for study in self.build.defaults for file in self._summary_files(study)]
        job = jobs.WriteReadings(
            summaries=tuple(map(Path, summaries)),
            claims_file=Path("figures/readings.csv"),
            verdicts_file=Path("figures/readings-verdicts.csv"),
        )
        return Task(job, summaries)

    def readings_picture(self, name: str) -> Task:
        if name not in self.build.studies:
            raise unknown("study", name, self.build.studies)
        readings = self.build.studies[name].readings
        headings = {key: f"{reading.label or key}\n({reading.source})" for key, reading in readings.items()}
        summaries = self._summary_files(name)
        job = jobs.DrawReadings(
            summaries=tuple(map(Path, summaries)),
            headings={MAIN: "Main reading"} | headings,
            output=Path(f"figures/readings/{name}.png"),
        )
        return Task(job, summaries)

    def report(self, target: str = "all") -> Task:
        """The book shows whichever studies are built, but waits only for ``target``."""
        build = self.build
        files = [
            *build.paths.values(),
            *build.home.glob("docs/papers/*.md"),
            *build.home.glob("workflow/full-protocol/*"),
        ]
        ankang = "download" if build.config.ankang == "download" else build.flood_data
        study = str(build.paths[build.own]) if build.own else None
        config = build.config.model_copy(update={"ankang": ankang, "study": study})
        return Task(jobs.WriteReport(config=config, home=build.home), self.target(target), files)

    @property
    def _published(self) -> Path:
        return self.build.home / "workflow/published.csv"

    def _located(self, folder: str) -> LocatedCase:
        if folder not in self._by_folder:
            raise ValueError(f"{folder} is no case of any study at this scale and with these floods")
        return self._by_folder[folder]

    def _on(self, case: Case, job: jobs.Job, inputs: Sequence[str] = ()) -> Task:
        """A job that builds the case's problem or its algorithms."""
        task = Task(job, inputs, case.own_files())
        return self._with_floods(task) if case.is_flood else task

    def _with_floods(self, task: Task) -> Task:
        if self.build.config.ankang == "download":
            return task._replace(inputs=[*task.inputs, *self.downloads()])
        if self.build.flood_data == "builtin":
            return task
        return task._replace(files=[*task.files, *(Path(self.build.flood_data, name) for name in SHA256)])

    def _figures(self, study: str) -> list[str]:
        return [key for key, figure in self.build.figures.items() if figure.study == study]

    def _stand_ins(self, study: str) -> dict[str, str]:
        algorithms = self.build.studies[study].algorithms
        return {entry.stands_in_for: name for name, entry in algorithms.items() if entry.stands_in_for}

    def _summary_files(self, study: str) -> list[str]:
        return [_summary_file(study, reading) for reading in (MAIN, *self.build.studies[study].readings)]


def _summary_file(study: str, reading: str = MAIN) -> str:
    return f"results/{study}/summary.json" if reading == MAIN else f"results/{study}/summary-{reading}.json"
