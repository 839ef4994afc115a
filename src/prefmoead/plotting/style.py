"""One look for every figure. The colours are Okabe and Ito's, which colour-blind readers can tell apart."""

import math
from collections.abc import Sequence
from typing import Any

import matplotlib as mpl
import numpy as np
from cycler import cycler
from matplotlib.figure import Figure

BLUE, VERMILION, GREEN, ORANGE, PURPLE, SKY = "#0072B2", "#D55E00", "#009E73", "#E69F00", "#CC79A7", "#56B4E9"
GREY, PALE = "#6B7480", "#C9CED6"
COLOURS = (BLUE, VERMILION, GREEN, ORANGE, PURPLE, SKY, "#000000", GREY)
DASHES = ("-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)), (0, (8, 2)), (0, (1, 3)), (0, (3, 3)))

STYLE: Any = {
    "axes.prop_cycle": cycler(color=COLOURS),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": 10,
    "axes.formatter.useoffset": False,
    "font.size": 9,
    "figure.constrained_layout.use": True,
    "figure.constrained_layout.h_pad": 0.07,
    "figure.constrained_layout.w_pad": 0.07,
    "legend.frameon": False,
    "lines.linewidth": 1.3,
    "pdf.fonttype": 42,
    "savefig.dpi": 130,
}


def styled() -> Any:
    """A context in which the style holds."""
    return mpl.rc_context(STYLE)


def series(k: int) -> dict[str, Any]:
    """Colour and dashes for the k-th line, so that lines differ in more than colour."""
    return {"color": COLOURS[k % len(COLOURS)], "linestyle": DASHES[k % len(DASHES)]}


def literal(text: str) -> str:
    """Text that matplotlib will not read as a formula."""
    return text.replace("$", r"\$")


def panels(
    count: int, columns: int, size: tuple[float, float] = (3.1, 2.7), solid: bool | Sequence[bool] = False
) -> tuple[Figure, list[Any]]:
    """A figure with ``count`` panels of ``size`` inches, by rows. ``solid`` says which are three-dimensional."""
    from matplotlib import pyplot as plt

    mpl.rcParams.update(STYLE)
    columns = min(columns, count)
    rows = math.ceil(count / columns)
    figure = plt.figure(figsize=(max(size[0] * columns, 4.8), size[1] * rows + 0.4))
    kinds = ["3d" if flag else None for flag in np.broadcast_to(solid, count)]
    grid = figure.add_gridspec(rows, columns)
    return figure, [figure.add_subplot(grid[divmod(k, columns)], projection=kinds[k]) for k in range(count)]


def shared_legend(figure: Figure, columns: int | None = None) -> None:
    """One legend above the panels, with each label once."""
    found = {label: handle for axes in figure.axes for handle, label in zip(*axes.get_legend_handles_labels())}
    if found:
        columns = columns or max(1, min(len(found), int(figure.get_figwidth() / 1.9)))
        figure.legend(found.values(), found, loc="outside upper center", ncols=columns, markerscale=1.3)
