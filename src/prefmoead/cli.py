"""The command line."""

import subprocess
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from . import __version__
from .planning import plan as planner
from .planning.request import Method
from .planning.tables.times import DateOrder
from .planning.tables.units import FlowUnit, LevelUnit, StorageUnit, TimeUnit

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)


def _group(panel: str) -> Any:
    return lambda text, **more: typer.Option(help=text, rich_help_panel=panel, show_default=False, **more)


_needed, _limit, _method, _reading = map(_group, ("Required", "Further limits", "Method", "Reading the tables"))


@contextmanager
def _plain_messages() -> Iterator[None]:
    """Warnings and errors as one message each, without a traceback."""
    with warnings.catch_warnings():
        warnings.simplefilter("always", UserWarning)
        warnings.showwarning = lambda message, *_, **__: typer.echo(f"warning: {message}", err=True)
        try:
            yield
        except (ValueError, OSError) as error:
            typer.echo(f"error: {error}", err=True)
            raise typer.Exit(1) from None


def _print_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"prefmoead {__version__}")
        raise typer.Exit


@app.callback()
def main(
    version: Annotated[bool, typer.Option("--version", help="Print the version.", callback=_print_version)] = False,
) -> None:
    """Preference-guided MOEA/D: reproduce four papers, or plan flood releases."""


@app.command()
def reproduce(
    target: Annotated[str, typer.Argument(help="all, highlights, a paper's key, or an output file.")] = "all",
    *,
    out: Annotated[Path, typer.Option(help="The folder for figures/ and results/.")],
    scale: Annotated[Literal["smoke", "quick", "paper"], typer.Option(help="2, 5 or 30 runs.")] = "quick",
    ankang: Annotated[str, typer.Option(help="builtin, download, or a folder with the recorded files.")] = "builtin",
    study: Annotated[Path | None, typer.Option(help="Your own study file.")] = None,
    cores: Annotated[str, typer.Option(help="A number, or all.")] = "all",
) -> None:
    """Build the papers' figures, tables and report."""
    from .studies.build import Build

    package = Path(__file__).parent
    home = package / "bundle" if (package / "bundle").is_dir() else package.parents[1]  # a wheel, or a checkout
    config = {"scale": scale, "ankang": ankang, "study": study and str(study.absolute())}
    if ankang not in ("builtin", "download"):
        config["ankang"] = str(Path(ankang).expanduser().absolute())
    with _plain_messages():
        if cores != "all" and not (cores.isdecimal() and int(cores) > 0):
            raise ValueError(f"--cores must be a positive number or all, not {cores!r}")
        targets = ["all", "highlights", "walkthroughs", *Build(config, home).studies]
        if target not in targets and not target.startswith(("figures/", "results/")):
            raise ValueError(f"unknown target {target!r}; choose from {', '.join(targets)}, or name a file in figures/")
        out.mkdir(parents=True, exist_ok=True)
    command = [sys.executable, "-m", "snakemake", target, "--snakefile", str(home / "Snakefile"), "--cores", cores]
    settings = [f"{key}={value}" for key, value in config.items() if value]
    raise typer.Exit(subprocess.run([*command, "--config", *settings], cwd=out, check=False).returncode)


@app.command()
def plan(
    *,
    inflow: Annotated[Path, _needed("The table of inflow by time.")],
    storage: Annotated[Path, _needed("The table of storage by level.")],
    initial_level: Annotated[float, _needed("The level at the first time.")],
    min_level: Annotated[float, _needed("The lowest level allowed.")],
    max_level: Annotated[float, _needed("The highest level allowed.")],
    max_release: Annotated[float, _needed("The largest release allowed.")],
    out: Annotated[Path, _needed("The folder for front.csv, schedules.csv and report.html.")],
    initial_release: Annotated[float | None, _limit("The release at the first time. By default it is chosen.")] = None,
    min_release: Annotated[float | None, _limit("The least release.")] = None,
    max_change: Annotated[float | None, _limit("The most that the release may change in an hour.")] = None,
    decision_step: Annotated[float | None, _limit("Hours between decisions.")] = None,
    outlet: Annotated[Path | None, _limit("The table of outlet capacity by level.")] = None,
    target_level: Annotated[float | None, _limit("The level to end at.")] = None,
    tolerance: Annotated[float | None, _limit("How far from it a schedule may end.")] = None,
    method: Annotated[Method | None, _method("By default exact.")] = None,
    points: Annotated[int | None, _method("How many plans. By default 50, or 20 for the papers' methods.")] = None,
    evaluations: Annotated[int | None, _method("The budget of the papers' methods. By default 50,000.")] = None,
    seed: Annotated[int | None, _method("Their seed. By default 1.")] = None,
    level_unit: Annotated[LevelUnit | None, _reading("If the header states none.")] = None,
    flow_unit: Annotated[FlowUnit | None, _reading("If the header states none.")] = None,
    storage_unit: Annotated[
        StorageUnit | None, _reading("m3, ML, 1e4m3, hm3, 1e8m3, km3, acre-ft or taf.", metavar="UNIT")
    ] = None,
    time_unit: Annotated[TimeUnit | None, _reading("Of elapsed time, if the header states none.")] = None,
    step: Annotated[float | None, _reading("Hours between rows, in place of a time column.")] = None,
    date_order: Annotated[DateOrder | None, _reading("For dates such as 01/02/2024.")] = None,
    decimal: Annotated[Literal["point", "comma"] | None, _reading("For numbers such as 1,234.")] = None,
    allow_gaps: Annotated[bool, typer.Option("--allow-gaps", help="Bridge missing rows by a straight line.")] = False,
    time_column: Annotated[str | None, _reading("A header, or a number from 1.")] = None,
    inflow_column: Annotated[str | None, _reading("Likewise.")] = None,
    level_column: Annotated[str | None, _reading("Likewise, in the storage table.")] = None,
    storage_column: Annotated[str | None, _reading("Likewise.")] = None,
    outlet_level_column: Annotated[str | None, _reading("Likewise, in the outlet table.")] = None,
    outlet_column: Annotated[str | None, _reading("Likewise.")] = None,
    inflow_sheet: Annotated[str | None, _reading("If the workbook has several.")] = None,
    storage_sheet: Annotated[str | None, _reading("Likewise.")] = None,
    outlet_sheet: Annotated[str | None, _reading("Likewise.")] = None,
) -> None:
    """Trade peak level against peak release for your own flood. Levels and flows are in your tables' units."""
    given = {name: value for name, value in locals().items() if value is not None}
    with _plain_messages():
        result = planner.plan(**given)
    levels, releases = result.front.peak_level, result.front.peak_release
    quality = "exact" if result.exact else f"at most {result.front.level_gap.max():.3f} in level from the optimum"
    typer.echo(
        f"{len(levels)} plan(s), {quality}: peak release {releases.min():.6g} to {releases.max():.6g}, "
        f"peak level {levels.max():.6g} to {levels.min():.6g}. See {out / 'report.html'}."
    )
