"""Controls beside a picture, which a page without a kernel shows as a drawing of them."""

import base64
import html
import io
import re
from collections.abc import Iterator
from typing import Any

import ipywidgets as widgets
from matplotlib.figure import Figure
from matplotlib.image import imread
from matplotlib.patches import Rectangle

from .style import BLUE, GREY, PALE, literal, styled

#: The drawing counts in pixels, from its top left corner.
_DPI, _WIDTH, _ROW = 100, 350, 38
_BUTTON, _LABEL, _TRACK = 160, 105, 165


class Panel(widgets.HBox):
    """Its output holds the live widget and a drawing of its present state. A page shows the best that it can."""

    def __init__(self, controls: list[Any], picture: Any) -> None:
        super().__init__([widgets.VBox(controls), picture], layout={"flex_flow": "row wrap"})

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        return super()._repr_mimebundle_(**options) | {
            "text/plain": "These controls need a running kernel. Run this cell in JupyterLab to use them.",
            "image/png": base64.b64encode(self._drawing()).decode(),
        }

    def _drawing(self) -> bytes:
        controls, picture = self.children
        rows, pixels = list(_rows(controls)), imread(io.BytesIO(picture.value))
        width, height = _WIDTH + pixels.shape[1], max(_ROW * (len(rows) + 1), pixels.shape[0])
        with styled():
            figure, image = Figure(figsize=(width / _DPI, height / _DPI)), io.BytesIO()
            figure.set_layout_engine("none")
            axes = figure.add_axes((0, 0, 1, 1), xlim=(0, width), ylim=(height, 0))
            axes.set_axis_off()
            axes.imshow(pixels, extent=(_WIDTH, width, pixels.shape[0], 0))
            for down, row in enumerate(rows, start=1):
                for across, control in enumerate(row):
                    _draw(axes, control, 8 + across * (_BUTTON + 6), down * _ROW)
            figure.savefig(image, format="png", dpi=_DPI)
        return image.getvalue()


def _rows(widget: Any) -> Iterator[tuple[Any, ...]]:
    if isinstance(widget, widgets.VBox):
        for child in widget.children:
            yield from _rows(child)
    else:
        yield widget.children if isinstance(widget, widgets.HBox) else (widget,)


def _draw(axes: Any, control: Any, x: float, y: float) -> None:
    """One control, from ``x`` rightward and centred on ``y``."""

    def write(text: str, offset: float, align: str = "left", colour: str = "black") -> None:
        axes.text(x + offset, y, literal(text), ha=align, va="center", color=colour)

    def box(offset: float, width: float, **style: Any) -> None:
        axes.add_patch(Rectangle((x + offset, y - 15), width, 30, **style))

    if isinstance(control, widgets.Button):
        is_primary = control.button_style == "primary"
        box(0, _BUTTON, color=BLUE if is_primary else "#EEEEEE")
        write(control.description, _BUTTON / 2, "center", "white" if is_primary else "black")
    elif isinstance(control, widgets.HTML):
        write(html.unescape(re.sub("<.*?>", "", control.value)), 0)
    elif isinstance(control, widgets.FloatSlider):
        share = (control.value - control.min) / ((control.max - control.min) or 1)
        write(control.description, _LABEL - 10, "right")
        axes.plot([x + _LABEL, x + _LABEL + _TRACK], [y, y], color=PALE, linewidth=3)
        axes.plot(x + _LABEL + share * _TRACK, y, "o", color=GREY, markerfacecolor="white", markersize=11)
        write(f"{control.value:.2f}", _LABEL + _TRACK + 16)
    else:
        write(control.description, _LABEL - 10, "right")
        box(_LABEL, 2 * _BUTTON + 6 - _LABEL, fill=False, color=GREY, linewidth=0.7)
        write(str(control.value), _LABEL + 8)
