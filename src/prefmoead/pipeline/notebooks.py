"""Executing a notebook with papermill."""

import html
import json
import os
from pathlib import Path
from typing import Any

import nbformat
import papermill

from ..common.files import write_text
from ..running.store import FORMAT
from ..studies.sheets import SheetContent
from .kernel import kernel_in


def draw_figure(sheet: SheetContent, notebook: Path, executed: Path, png: Path) -> None:
    """Leave the sheet beside the executed notebook, and run that. Run again by hand, the copy saves nothing."""
    sheet_file = executed.with_suffix(".json")
    write_text(sheet_file, json.dumps({"format": FORMAT, **sheet.model_dump(mode="json")}, indent=1))
    output = os.path.relpath(png.with_suffix(""), executed.parent)
    done = execute(notebook, executed.parent, {"sheet": sheet_file.name, "output": output, **sheet.parameters})
    for cell in done.cells:
        if "injected-parameters" in cell.metadata.get("tags", ()):
            lines = cell.source.splitlines()
            cell.source = "\n".join('output = ""' if line.startswith("output = ") else line for line in lines)
    _save(done, executed, sheet.figure)


def run_walkthrough(notebook: Path, executed: Path) -> None:
    _save(execute(notebook, executed.parent, {}), executed, f"walkthroughs/{executed.stem}")


def execute(notebook: Path, folder: Path, parameters: dict[str, Any]) -> Any:
    """Run ``notebook`` in ``folder``, and return it with its outputs. It can import what lies beside it."""
    known = papermill.inspect_notebook(notebook)
    if strangers := [name for name in parameters if name not in known]:
        raise ValueError(f"{notebook} has no parameter {strangers[0]!r}; it has {', '.join(known) or 'none'}")
    folder.mkdir(parents=True, exist_ok=True)
    with kernel_in(folder, notebook.parent) as manager:
        return papermill.execute_notebook(
            notebook,
            None,
            parameters,
            kernel_name="python3",
            km=manager,
            progress_bar=False,
            request_save_on_cell_execute=False,
        )


def _save(done: Any, executed: Path, key: str) -> None:
    """Write the executed notebook, and beside it a page that leads to its page in the book."""
    write_text(executed, nbformat.writes(done))
    page = html.escape(os.path.relpath(f"figures/book/{key}.html", executed.parent))
    write_text(
        executed.with_suffix(".html"),
        f'<!DOCTYPE html>\n<meta charset="utf-8">\n<meta http-equiv="refresh" content="0; url={page}">\n'
        f'<title>{executed.stem}</title>\n<p>This notebook is <a href="{page}">a page of the book</a>.</p>\n',
    )
