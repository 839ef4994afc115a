"""Executing a notebook with papermill, and rendering it as a page that works offline."""

import json
import os
import tempfile
from pathlib import Path
from typing import Any

import papermill
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbconvert import HTMLExporter

from ..common.files import replacing, write_text
from ..running.store import FORMAT
from ..templates import render


def draw_figure(job: dict[str, Any], notebook: Path, executed: Path, png: Path) -> None:
    """Leave the job's description beside the executed notebook, as the sheet that it draws from, and run it."""
    sheet = executed.with_suffix(".json")
    write_text(sheet, json.dumps({"format": FORMAT, **job}, indent=1))
    output = os.path.relpath(png.with_suffix(""), executed.parent)
    execute(notebook, executed, {"sheet": sheet.name, "output": output, **job["parameters"]})


def execute(notebook: Path, executed: Path, parameters: dict[str, Any]) -> None:
    """Run ``notebook`` in the folder of ``executed``, and write that with an .html beside it."""
    known = papermill.inspect_notebook(notebook)
    if strangers := [name for name in parameters if name not in known]:
        raise ValueError(f"{notebook} has no parameter {strangers[0]!r}; it has {', '.join(known) or 'none'}")
    with tempfile.TemporaryDirectory() as sockets, replacing(executed.absolute()) as scratch:

        class Manager(AsyncKernelManager):
            """This interpreter, whatever kernels the user has; on sockets of its own, so that jobs cannot collide."""

            def __init__(self, **options: Any) -> None:
                specs = KernelSpecManager(kernel_dirs=[])
                super().__init__(kernel_spec_manager=specs, transport="ipc", ip=f"{sockets}/k", **options)

        result = papermill.execute_notebook(
            notebook.absolute(),
            scratch,
            parameters,
            kernel_name="python3",
            kernel_manager_class=Manager,
            cwd=executed.parent,
            progress_bar=False,
            request_save_on_cell_execute=False,
            shutdown_kernel="immediate",
            extra_arguments=["--HistoryManager.enabled=False"],
        )
    result.metadata.pop("widgets", None)  # a static page shows them as text
    body, _ = HTMLExporter(template_name="basic", exclude_anchor_links=True).from_notebook_node(result)
    write_text(executed.with_suffix(".html"), render("notebook.html", title=executed.stem, body=body))
