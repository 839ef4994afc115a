"""How the cost of `prefmoead plan` grows with the number of steps, and with the dam's limits."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from rich.console import Console
from rich.table import Table

EXAMPLES = Path(__file__).parents[1] / "examples"
RATINGS = ["--outlet", EXAMPLES / "outlet.csv", "--spillway", EXAMPLES / "spillway.csv"]
DAMS = {"gates only": [], "outlet and spillway": RATINGS, "gates, --max-change": ["--max-change=200"]}


def rough_flood(hours: np.ndarray) -> np.ndarray:
    inflow = 120 + 2600 * (hours / 20) ** 4 * np.exp(4 - hours / 5) + 900 * np.exp(-(((hours - 46) / 6) ** 2))
    return inflow * (1 + 0.03 * np.random.default_rng(0).normal(size=len(hours)))


def plan_once(folder: Path, flags: list) -> tuple[float, float]:
    """CPU seconds and megabytes of the whole command, for the folder's inflow.csv."""
    command = [sys.executable, "-m", "prefmoead", "plan", "--inflow", folder / "inflow.csv", "--out", folder]
    command += ["--storage", EXAMPLES / "storage.csv", *flags]
    command += ["--initial-level=200", "--min-level=195", "--max-level=212", "--max-release=3000"]
    _, status, usage = os.wait4(subprocess.Popen(command, stdout=subprocess.DEVNULL).pid, 0)
    if status:
        raise RuntimeError(f"planning with {flags} failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def plan_flood(folder: Path, steps: int, flags: list) -> tuple[float, float]:
    """The same flood, sampled more or less finely."""
    hours = np.linspace(0, 100, steps + 1)
    pd.DataFrame({"time h": hours, "inflow m3/s": rough_flood(hours)}).to_csv(folder / "inflow.csv", index=False)
    return plan_once(folder, flags)


def plan_week(folder: Path) -> tuple[float, float]:
    """One week of a record in which the flood returns every week."""
    dates = pd.date_range("1990-01-01", "2020-01-01", freq="h")
    inflow = rough_flood(np.arange(len(dates)) % 168.0).round(1)
    pd.DataFrame({"time": dates, "inflow m3/s": inflow}).to_csv(folder / "inflow.csv", index=False)
    return plan_once(folder, ["--start=2010-07-05", "--end=2010-07-11"])


def exact_plans() -> Table:
    table = Table("Dam", "Steps", "CPU seconds", "MB", "Time ×", title="prefmoead plan, 50 exact points")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        plan_flood(folder, 20, [])  # compiles the routing, once for all later runs
        for dam, flags in DAMS.items():
            measured = {steps: plan_flood(folder, steps, flags) for steps in (500, 5000)}
            for steps, (seconds, megabytes) in measured.items():
                table.add_row(
                    dam, str(steps), f"{seconds:.1f}", f"{megabytes:.0f}", f"{seconds / measured[500][0]:.1f}"
                )
        seconds, megabytes = plan_week(folder)
        table.add_row("gates only", "a week of 30 years", f"{seconds:.1f}", f"{megabytes:.0f}", "")
    return table


def main() -> None:
    Console(width=120).print(exact_plans())
