"""The console of a build: progress, each failure in full, and what to open. Snakemake's own log keeps the rest."""

import logging
import textwrap
import time
from pathlib import Path
from typing import Any

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

from .steps import CAUSE, WARNING, JobFailed

WIDTH = 300
_SECONDS_BETWEEN_LINES = 20


def attach(logger: logging.Logger, brief: bool) -> None:
    """Take over what Snakemake's default handler prints. Unless ``brief``, only its lines are kept short."""
    for handler in logger.handlers:
        if handler.name == "DefaultStreamHandler" and handler.formatter:
            handler.setFormatter(_ShortLines(handler.formatter))
            if brief:
                handler.addFilter(_Brief())


def fold(text: str) -> str:
    lines = [
        textwrap.fill(line, WIDTH, break_on_hyphens=False) if len(line) > WIDTH else line for line in text.split("\n")
    ]
    return "\n".join(lines)


class _ShortLines(logging.Formatter):
    def __init__(self, usual: logging.Formatter) -> None:
        self._usual = usual

    def format(self, record: logging.LogRecord) -> str:
        text = self._usual.format(record) or ""
        if getattr(record, "event", None) == "job_info":  # its reason can list hundreds of files
            return "\n".join(line if len(line) <= WIDTH else f"{line[: WIDTH - 1]}…" for line in text.split("\n"))
        return fold(text)


class _Brief(logging.Filter):
    """A bar on a terminal. Elsewhere, a line for each twentieth of the jobs, or sooner if they are slow."""

    def __init__(self) -> None:
        self._console = Console(stderr=True, markup=False, highlight=False, emoji=False, soft_wrap=True)
        doing = TextColumn("{task.description:.70}", markup=False)
        columns = BarColumn(24), MofNCompleteColumn(), TimeElapsedColumn(), doing
        self._bar = Progress(*columns, console=self._console, refresh_per_second=2, transient=True)
        self._task = self._bar.add_task("")
        self._running: dict[int, Any] = {}  # the record of each job's start
        self._doing, self._failed = "", False
        self._began = self._last_line = time.monotonic()

    def filter(self, record: Any) -> bool:
        """Whether Snakemake prints the record itself."""
        event, text = getattr(record, "event", None), str(record.msg)
        if event == "job_info":
            self._started(record)
        elif event == "job_finished":
            self._finished(self._running.pop(record.job_id, None))
        elif event == "progress":
            self._advance(record.done, record.total)
        elif event == "job_error":
            self._report_failure(record)
        elif text.startswith("Nothing to be done"):
            self._say("Nothing to be done.")
            self._close()
        elif text.startswith("Elapsed time"):
            self._close()
        elif record.levelno >= logging.WARNING or text.startswith(("Terminating", "Deleting", "Unlocked")):
            if self._failed or JobFailed.__name__ in text:  # Snakemake tells of a failed job in several ways
                return False
            self._hide_bar()
            return True
        return event == "run_info"

    def _say(self, text: str) -> None:
        self._console.print(fold(text))

    def _started(self, record: Any) -> None:
        self._running[record.jobid] = record
        self._doing = record.rule_msg or self._doing
        if self._console.is_terminal:
            self._bar.start()
            self._bar.update(self._task, description=self._doing)

    def _advance(self, done: int, total: int) -> None:
        self._bar.update(self._task, completed=done, total=total)
        is_due = (
            time.monotonic() - self._last_line > _SECONDS_BETWEEN_LINES or done * 20 // total > (done - 1) * 20 // total
        )
        if is_due and not self._console.is_terminal:
            self._last_line = time.monotonic()
            filled = "#" * (20 * done // total)
            self._say(
                f"[{filled:-<20}] {done} of {total} steps ({100 * done // total}%), {self._elapsed()}  {self._doing}"
            )

    def _finished(self, start: Any) -> None:
        for log in start.log if start else ():
            found = [line for line in _read(log).splitlines() if line.startswith(WARNING)]
            if found:
                self._say(found[0] + (f" {len(found) - 1} more are in {log}" if len(found) > 1 else f" See {log}"))

    def _report_failure(self, record: Any) -> None:
        self._failed = True
        start = self._running.pop(record.jobid, None)
        if start is None:  # each failure is reported twice
            return
        self._say(f"Failed: {start.rule_msg or start.rule_name}")
        for log in record.log:
            _, found, cause = _read(log).rpartition(f"\n{CAUSE}")
            self._say(cause.rstrip() if found else "The job ended without a message. It may have been killed.")
            self._say(f"Its log is {log}")

    def _hide_bar(self) -> None:
        if self._bar.live.is_started:
            self._bar.stop()

    def _close(self) -> None:
        self._hide_bar()
        page = Path("figures/index.html").absolute()
        if self._failed:
            self._say(f"The build failed after {self._elapsed()}. It goes on from there when you start it again.")
        elif page.exists():
            self._say(f"Open {page}")
        else:
            self._say(f"The output is in {page.parent} and {page.parents[1] / 'results'}")

    def _elapsed(self) -> str:
        minutes, seconds = divmod(round(time.monotonic() - self._began), 60)
        return f"{minutes}:{seconds:02}"


def _read(log: str) -> str:
    try:
        return Path(log).read_text(encoding="utf-8", errors="replace")
    except OSError:
        return ""
