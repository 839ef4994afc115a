"""The command line."""

import subprocess
import sys
from pathlib import Path
from typing import Annotated, Literal

import typer

from . import __version__
from .common.console import plain_messages
from .planning.command import plan

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)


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
    with plain_messages():
        if cores != "all" and not (cores.isdecimal() and int(cores) > 0):
            raise ValueError(f"--cores must be a positive number or all, not {cores!r}")
        targets = ["all", "highlights", "walkthroughs", *Build(config, home).studies]
        if target not in targets and not target.startswith(("figures/", "results/")):
            raise ValueError(f"unknown target {target!r}; choose from {', '.join(targets)}, or name a file in figures/")
        out.mkdir(parents=True, exist_ok=True)
    command = [sys.executable, "-m", "snakemake", target, "--snakefile", str(home / "Snakefile"), "--cores", cores]
    settings = [f"{key}={value}" for key, value in config.items() if value]
    raise typer.Exit(subprocess.run([*command, "--config", *settings], cwd=out, check=False).returncode)


app.command()(plan)
