"""The last job: the result files and the book, from whichever studies are built."""

from pathlib import Path

from ..book import write_book
from ..judging.report import write_results
from ..judging.summary import built_summaries
from ..studies.build import Build, Config
from .locking import exclusively


def write_report(config: Config, home: Path) -> None:
    build = Build(dict(config), home)
    with exclusively(Path("results/.report.lock")):  # each of several targets ends with this job
        write_results(built_summaries(build.studies), Path("figures"))
        write_book(build)
