"""How the cost of an exact plan grows with the number of steps."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from rich.table import Table


def plan_once(steps: int, folder: Path) -> tuple[float, float]:
    """Seconds and megabytes for the whole command, on the same rough flood sampled more or less finely."""
    hours = np.linspace(0, 100, steps + 1)
    inflow = 120 + 2600 * (hours / 20) ** 4 * np.exp(4 - hours / 5) + 900 * np.exp(-(((hours - 46) / 6) ** 2))
    inflow *= 1 + 0.03 * np.random.default_rng(0).normal(size=len(hours))
    np.savetxt(folder / "inflow.csv", np.transpose([hours, inflow]), delimiter=",", header="time h,inflow m3/s")
    command = [sys.executable, "-m", "prefmoead", "plan", "--inflow", folder / "inflow.csv", "--out", folder]
    command += ["--storage", Path(__file__).parents[1] / "examples/storage.csv"]
    command += ["--initial-level=200", "--min-level=195", "--max-level=212", "--max-release=3000"]
    began = time.perf_counter()
    _, status, usage = os.wait4(subprocess.Popen(command, stdout=subprocess.DEVNULL).pid, 0)
    if status:
        raise RuntimeError(f"planning {steps} steps failed")
    return time.perf_counter() - began, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def exact_plans() -> Table:
    table = Table("Steps", "Seconds", "MB", "Time ×", title="prefmoead plan, 50 exact points")
    with tempfile.TemporaryDirectory() as folder:
        measured = {steps: plan_once(steps, Path(folder)) for steps in (500, 5000)}
    for steps, (seconds, megabytes) in measured.items():
        table.add_row(str(steps), f"{seconds:.1f}", f"{megabytes:.0f}", f"{seconds / measured[500][0]:.1f}")
    return table
