"""The trade-off between peak level and peak release for one flood, with a schedule for each point."""

from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any
from warnings import warn

import numpy as np

from ..common.errors import explain
from ..common.files import replacing
from ..common.text import to_csv
from ..parts.compiled import Floats

if TYPE_CHECKING:
    import pandas as pd

    from .request import Request
    from .scenario import Scenario

FILES = ("front.csv", "schedules.csv", "report.html")
MAX_SCHEDULE_ROWS = 2_500_000


@dataclass(frozen=True, eq=False)
class Plan:
    """What `plan` found, in the input's units.

    Attributes:
        front: One row a plan: ``plan``, ``peak_level``, ``peak_release``, ``final_level``, and ``level_gap``, the most
            by which any schedule with that peak release could peak lower.
        schedules: One row a plan and time: ``plan``, ``time``, ``inflow``, ``release``, ``storage``, ``level``.
        exact: Whether every plan is proven optimal.
        warnings: What was unusual about the input.
    """

    front: "pd.DataFrame"
    schedules: "pd.DataFrame"
    exact: bool
    warnings: tuple[str, ...]
    _scenario: "Scenario" = field(repr=False)

    def save(self, folder: str | Path) -> None:
        """Write front.csv, schedules.csv and report.html. Earlier ones are replaced only when all three are ready."""
        from .report import render_report

        _check_folder(Path(folder), self._scenario.request)
        texts = [to_csv(list(t.columns), t.itertuples(index=False)) for t in (self.front, self.schedules)]
        texts.append(render_report(self.front, self.schedules, self.exact, self._scenario))
        with ExitStack() as stack:
            for name, text in zip(FILES, texts):
                stack.enter_context(replacing(Path(folder, name))).write_text(text, encoding="utf-8", newline="")


def plan(inflow: str | Path, storage: str | Path, *, out: str | Path | None = None, **options: Any) -> Plan:
    """Plan the releases for the flood in the file ``inflow``, given the level–storage table in ``storage``.

    The options are the flags of ``prefmoead plan``, with underscores. ``initial_level``, ``min_level``, ``max_level``
    and ``max_release`` are required. With ``out``, the plan is saved in that folder. Bad input, and limits that no
    schedule can hold, raise a ValueError that says why.
    """
    from .request import Request, flag
    from .scenario import read_scenario

    try:
        request = Request(Path(inflow), Path(storage), **options)
    except ValueError as error:
        raise ValueError(explain(error, flag)) from None
    if out is not None:
        _check_folder(Path(out), request)
    scenario = read_scenario(request)
    for note in scenario.notes:
        warn(note, stacklevel=2)
    result = _solve(scenario)
    if out is not None:
        result.save(out)
    return result


def _solve(scenario: "Scenario") -> Plan:
    from ..reservoir.frontier import Frontier
    from .diagnosis import diagnose
    from .search import search

    request, reservoir, flood = scenario.request, scenario.reservoir, scenario.flood
    count = request.points or (50 if request.method == "exact" else 20)
    if count * len(flood.hours) > MAX_SCHEDULE_ROWS:
        raise ValueError(
            f"--points {count} times {len(flood.hours)} times exceeds the limit of {MAX_SCHEDULE_ROWS:,} rows"
        )
    frontier = Frontier(reservoir, flood, scenario.band)
    gentlest = frontier.gentlest()
    if gentlest is None:
        raise ValueError(diagnose(scenario, frontier.exact))
    releases = np.array(frontier.trace(gentlest, count) if request.method == "exact" else search(scenario, count))
    storages = reservoir.route(flood, releases)
    exact, gaps = frontier.exact and request.method == "exact", np.zeros(len(releases))
    if not exact:
        bounds = [frontier.bound(release[1:].max(), storage.max()) for release, storage in zip(releases, storages)]
        gaps = np.maximum(reservoir.curve.level(storages.max(axis=1)) - bounds, 0).round(7)
    return Plan(*_tables(scenario, releases, storages, gaps), exact, tuple(scenario.notes), scenario)


def _tables(scenario: "Scenario", releases: Floats, storages: Floats, gaps: Floats) -> tuple[Any, Any]:
    import pandas as pd

    inflow, level_unit = scenario.inflow, scenario.storage.level_unit.size
    levels, releases = scenario.reservoir.curve.level(storages) / level_unit, releases / inflow.unit.size
    numbers = np.arange(1, len(releases) + 1)
    front = {
        "plan": numbers,
        "peak_level": levels.max(axis=1),
        "peak_release": releases[:, 1:].max(axis=1),
        "final_level": levels[:, -1],
        "level_gap": gaps / level_unit,
    }
    schedules = {
        "plan": numbers.repeat(len(inflow.hours)),
        "time": list(inflow.dates or inflow.hours) * len(numbers),
        "inflow": np.tile(inflow.values / inflow.unit.size, len(numbers)),
        "release": releases.ravel(),
        "storage": storages.ravel() / scenario.storage.unit.size,
        "level": levels.ravel(),
    }
    return pd.DataFrame(front), pd.DataFrame(schedules)


def _check_folder(folder: Path, request: "Request") -> None:
    existing = next(path for path in (folder.absolute(), *folder.absolute().parents) if path.exists())
    if not existing.is_dir():
        raise ValueError(f"--out {folder} cannot be a folder, because {existing} is a file")
    inputs = [path.resolve() for path in (request.inflow, request.storage, request.outlet) if path]
    for name in FILES:
        if (folder / name).resolve() in inputs or (folder / name).is_dir():
            raise ValueError(f"--out {folder} would overwrite {folder / name}, which is an input or a folder")
