"""What a figure notebook starts from and ends with."""

import json
import textwrap
from pathlib import Path

from matplotlib.figure import Figure

from ..common.files import replacing
from ..judging.outcome import Outcome
from ..running.store import check_format
from .style import literal


class Sheet:
    """The description that the workflow leaves for a figure, in ``results/notebooks/<paper>/``.

    Attributes:
        cases: The stored results that the figure uses.
        ankang: Where the floods come from, for a figure that shows them without any run.
    """

    def __init__(self, path: str | Path) -> None:
        path = Path(path).resolve()
        if not path.is_file():
            raise FileNotFoundError(f"{path} is missing. Build the figure first: snakemake --cores all")
        spec = json.loads(path.read_text(encoding="utf-8"))
        check_format(spec, path)
        spec["labels"] = {name: literal(label) for name, label in spec["labels"].items()}
        spec["cases"] = [case | {"label": literal(case["label"])} for case in spec["cases"]]
        self.cases, self.ankang, self._notice = Outcome.all_of(spec, path.parents[3]), spec["ankang"], spec["notice"]

    def finish(self, figure: Figure, output: str) -> None:
        """Add the notice about smoke scale or stand-in floods, save as ``output`` .png and .pdf if given, and show."""
        from IPython.display import Image, display
        from matplotlib import pyplot as plt

        if self._notice:
            notice = textwrap.fill(self._notice, int(12 * figure.get_figwidth()))
            figure.supxlabel(notice, color="#A33F00", fontsize=10, fontweight="bold")
        if not output:
            plt.show()
            return
        with replacing(f"{output}.png") as png, replacing(f"{output}.pdf") as pdf:
            figure.savefig(png, metadata={"Description": self._notice})
            figure.set_layout_engine("none")  # the layout is settled
            figure.savefig(pdf, metadata={"CreationDate": None})
        plt.close(figure)
        display(Image(f"{output}.png"))
