"""A dialogue as a file: the problem, the settings, the seed and the stages."""

import dataclasses
import json
import warnings
from dataclasses import KW_ONLY, field
from pathlib import Path
from typing import Any

from ..algorithms import InteractiveMOEAD
from ..algorithms.base import Run, start
from ..algorithms.dialogue import Stage, play
from ..algorithms.result import Result
from ..catalogue import get_problem
from ..common.errors import explain
from ..common.files import write_text
from ..common.version import __version__
from ..parts.settings import settings
from .store import FORMAT, check_format

#: How version 1.0.0 behaved, in settings that it did not have.
_FIRST_RELEASE = {"aim": "as-printed", "bounded_crossover": False, "mutation_share": 1}


@settings
class Dialogue:
    """``problem`` and ``options`` are the arguments of `get_problem`."""

    problem: str
    algorithm: InteractiveMOEAD
    _: KW_ONLY
    options: dict[str, Any] = field(default_factory=dict)
    seed: int = 1
    stages: tuple[Stage, ...] = ()

    def run(self) -> Run:
        """A new run, taken through every stage."""
        run = start(get_problem(self.problem, **self.options), self.algorithm, seed=self.seed)
        for _ in play(run, self.stages):
            pass
        return run

    def save(self, path: str | Path) -> None:
        content = {"format": FORMAT, "library": __version__, "dialogue": dataclasses.asdict(self)}
        write_text(path, json.dumps(content, indent=1, default=str) + "\n")

    @staticmethod
    def load(path: str | Path) -> "Dialogue":
        try:
            content = json.loads(Path(path).read_bytes())
            check_format(content, path)
            saved, exact = content["dialogue"], content["library"] == __version__
            if content["library"] == "1.0.0":
                saved["algorithm"] = _FIRST_RELEASE | saved["algorithm"]
                exact = saved["algorithm"]["variant"] != "b"  # its ideal points could start from the whole run's
            dialogue = Dialogue(**saved)
        except (ValueError, KeyError, TypeError) as error:
            raise ValueError(f"{path} is not a usable dialogue: {explain(error)}") from None
        if not exact:
            warnings.warn(
                f"another version of prefmoead ({content['library']}) saved {path}, so this one ({__version__}) "
                "may replay it with other numbers",
                stacklevel=2,
            )
        return dialogue


def replay(path: str | Path) -> Result:
    """The final population of a dialogue that the steering notebook saved.

    It is the same to the last bit, unless a warning says that another version saved it.
    """
    return Dialogue.load(path).run().result()
