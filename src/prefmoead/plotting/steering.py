"""Controls for steering a run in a notebook."""

import dataclasses
import html
import io
from collections.abc import Callable
from typing import Any

import ipywidgets as widgets
import numpy as np
from matplotlib.figure import Figure

from ..algorithms.dialogue import Stage, play
from ..common.errors import explain
from ..running.dialogue import Dialogue
from .fronts import draw_front, draw_points, draw_solutions
from .panel import Panel
from .style import styled


class Steering:
    """Show ``panel`` in a notebook. ``dialogue`` holds every stage so far, and ``run`` is where they led."""

    def __init__(self, dialogue: Dialogue) -> None:
        self.dialogue, self.run = dialogue, dialogue.run()
        self._front = self.run.problem.pareto_front(400)
        self.points = widgets.VBox()
        self.extent = widgets.FloatSlider(0.1, min=0.01, max=1, step=0.01, description="Extent ε")
        self.generations = widgets.BoundedIntText(100, min=1, max=2000, description="Generations")
        self.file = widgets.Text("dialogue.json", description="File")
        self.status, self.picture = widgets.HTML(), widgets.Image(format="png", layout={"max_width": "34em"})
        actions = {"Advance": self.advance, "Back": self.back, "Add point": self.add_point, "Save": self.save}
        self.buttons = {label: self._button(label, action) for label, action in actions.items()}
        self.buttons["Advance"].button_style = "primary"
        controls = [
            self.points,
            self.buttons["Add point"],
            self.extent,
            self.generations,
            widgets.HBox([self.buttons["Advance"], self.buttons["Back"]]),
            self.file,
            self.buttons["Save"],
            self.status,
        ]
        self.panel = Panel(controls, self.picture)
        self._show_preferences()

    def advance(self) -> None:
        """Add a stage with the preferences that the controls show."""
        stage = Stage(generations=self.generations.value, reference_points=self._placed(), extent=self.extent.value)
        next(play(self.run, [stage]))
        self.dialogue = dataclasses.replace(self.dialogue, stages=(*self.dialogue.stages, stage))
        self._redraw()

    def back(self) -> None:
        """Undo the last stage, by replaying the others."""
        self.dialogue = dataclasses.replace(self.dialogue, stages=self.dialogue.stages[:-1])
        self.run = self.dialogue.run()
        self._show_preferences()

    def add_point(self, point: Any = None) -> None:
        self.points.children += (self._point_controls(self._front.mean(axis=0) if point is None else point),)
        self._redraw()

    def save(self) -> None:
        self.dialogue.save(self.file.value)
        self.status.value = f"Saved {len(self.dialogue.stages)} stages in {html.escape(self.file.value)}."

    def _button(self, label: str, action: Callable[[], None]) -> Any:
        def clicked(_: Any) -> None:
            try:
                action()
            except (ValueError, OSError) as error:  # a widget would swallow it
                self.status.value = f"<b>{html.escape(explain(error))}</b>"

        button = widgets.Button(description=label)
        button.on_click(clicked)
        return button

    def _point_controls(self, point: Any) -> Any:
        def remove() -> None:
            self.points.children = tuple(other for other in self.points.children if other is not box)
            self._redraw()

        sliders = []
        for k, (value, column) in enumerate(zip(point, self._front.T), start=1):
            low, high = min(column.min(), value), max(column.max() + 0.2 * np.ptp(column), value)
            options = {"min": low, "max": high, "step": (high - low) / 120, "continuous_update": False}
            sliders.append(widgets.FloatSlider(value, description=f"Point: f{k}", **options))
            sliders[-1].observe(lambda _: self._redraw(), "value")
        box = widgets.VBox([*sliders, self._button("Remove point", remove)])
        return box

    def _placed(self) -> tuple[tuple[float, ...], ...]:
        return tuple(tuple(slider.value for slider in box.children[:-1]) for box in self.points.children)

    def _show_preferences(self) -> None:
        algorithm: Any = self.run.algorithm
        self.points.children = tuple(map(self._point_controls, algorithm.reference_points))
        self.extent.value = float(np.mean(algorithm.extent))
        self._redraw()

    def _redraw(self) -> None:
        with styled():
            figure, image = Figure(figsize=(5, 4.2)), io.BytesIO()
            axes = figure.add_subplot(projection="3d" if self.run.problem.n_obj == 3 else None)
            draw_front(axes, self._front)
            draw_solutions(axes, self.run.result().F, label="Population")
            draw_points(axes, self._placed())
            axes.legend(loc="upper right")
            figure.savefig(image, format="png", dpi=100)
        self.picture.value = image.getvalue()
        self.buttons["Back"].disabled = not self.dialogue.stages
        self.status.value = f"Stage {len(self.dialogue.stages)}, generation {self.run.generations}."
