"""The jobs of the DAG. Each names the function that does its work, and holds that function's arguments."""

import importlib
from pathlib import Path
from typing import Any, ClassVar

from ..common.models import Strict
from ..judging.records import Contents
from ..studies.build import Config
from ..studies.case import Case
from ..studies.located import CaseSet
from ..studies.schema import Claim, Remark, Table
from ..studies.sheets import SheetContent


class Job(Strict):
    #: ``module:function`` within the library. It is imported only in the process that does the job.
    step: ClassVar[str]

    def run(self) -> None:
        module, _, function = self.step.partition(":")
        getattr(importlib.import_module(f"..{module}", __package__), function)(**dict(self))


class Download(Job):
    step = "reservoir.ankang:download"
    folder: Path


class GenerateProblem(Job):
    step = "running.references:generate_problem"
    case: Case
    output: Path


class RunCase(Job):
    step = "running.runner:run_case"
    case: Case
    seeds: tuple[int, ...]
    output: Path


class MeasureCase(Job):
    step = "running.metrics_job:measure_case"
    case: Case
    problem_file: Path
    run_files: tuple[Path, ...]
    unstated: dict[str, dict[str, tuple[Any, ...]]]
    output: Path


class WriteTable(Job):
    step = "judging.tables:write_table"
    table: Table
    results: CaseSet
    claims: tuple[Claim, ...]
    stand_ins: tuple[str, ...]
    stem: Path


class WriteSummary(Job):
    step = "judging.summary:write_summary"
    contents: Contents
    results: CaseSet
    claims: tuple[Claim, ...]
    remarks: tuple[Remark, ...]
    stand_ins: dict[str, str]
    published: Path
    output: Path


class WriteReadings(Job):
    step = "judging.report:write_readings"
    summaries: tuple[Path, ...]
    claims_file: Path
    verdicts_file: Path


class DrawReadings(Job):
    step = "plotting.readings:draw_readings"
    summaries: tuple[Path, ...]
    headings: dict[str, str]
    output: Path


class DrawFigure(Job):
    step = "pipeline.notebooks:draw_figure"
    sheet: SheetContent
    notebook: Path
    executed: Path
    png: Path


class RunWalkthrough(Job):
    step = "pipeline.notebooks:run_walkthrough"
    notebook: Path
    executed: Path


class WriteReport(Job):
    step = "pipeline.report:write_report"
    config: Config
    home: Path
