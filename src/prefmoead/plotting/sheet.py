"""What a figure notebook starts from and ends with."""

import textwrap
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from ..common.files import replacing
from ..judging.lookup import find
from .style import literal


class Sheet:
    """A figure's results and parameters. Without a build, it makes the few runs that the figure needs.

    Args:
        sheet: A figure of a study, such as ``"pmoead/fig16_flood_fronts"``, or the path of the sheet that the workflow
            left for it in ``results/notebooks/``.
        uses: Other cases in place of the figure's own, such as ``["pmoead/two-regions/zdt1"]``.

    Attributes:
        cases: The results that the figure uses.
        ankang: Where the floods come from, for a figure that shows them without any run.
    """

    def __init__(self, sheet: str | Path, *, uses: Sequence[str] | None = None) -> None:
        content, self.cases = find(sheet, uses)
        self.ankang = content.ankang or "builtin"
        self._notice, self._parameters = content.notice, content.parameters
        for case in self.cases:
            case.label = literal(case.label)
            case.labels = {name: literal(label) for name, label in case.labels.items()}

    def parameter(self, name: str, given: Any, default: Any = None) -> Any:
        """The value ``given`` in the notebook. If that is None, the study's for this figure, or else the default."""
        return self._parameters.get(name, default) if given is None else given

    def finish(self, figure: Figure, output: str) -> None:
        """Add the notice about the runs or floods behind it, save as ``output`` .png and .pdf if given, and show."""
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
            with plt.rc_context({"figure.constrained_layout.use": False}):
                figure.set_layout_engine(None)  # the layout is settled; with "none", saving would still draw twice
            figure.savefig(pdf, metadata={"CreationDate": None})
        plt.close(figure)
        display(Image(f"{output}.png"))
