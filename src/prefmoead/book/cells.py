"""Every page reaches myst-nb as a notebook: finished HTML in raw cells, headings, and code cells with their outputs.

The only Markdown in it is what this module writes, so nobody's text can be taken for MyST.
"""

import base64
import re
from collections.abc import Iterator, Mapping, Sequence
from html import escape
from itertools import groupby
from pathlib import Path
from typing import Any

from bs4 import BeautifulSoup, Tag

from .contents import Notebook
from .prose import ESCAPED, Prose

Cell = dict[str, Any]

_HEADINGS = ("h1", "h2", "h3")
_TAGS = ("parameters", "injected-parameters", "hide-input", "hide-output", "remove-input", "remove-output")
_PICTURES = ("image/png", "image/jpeg", "image/gif", "image/svg+xml")
_WIDGET = "application/vnd.jupyter.widget-view+json"
_NO_KERNEL = '<p class="aside">These controls need a running kernel. Open the notebook in JupyterLab to use them.</p>'


def as_notebook(cells: Sequence[Cell]) -> dict[str, Any]:
    metadata = {"language_info": {"name": "python", "pygments_lexer": "python"}}
    return {"nbformat": 4, "nbformat_minor": 4, "metadata": metadata, "cells": list(cells)}


def from_html(html: str) -> Iterator[Cell]:
    """Cut HTML at its headings, of which Sphinx makes the sections and the tables of contents."""
    elements = list(BeautifulSoup(html, "html.parser").children)
    for is_heading, group in groupby(elements, lambda element: getattr(element, "name", None) in _HEADINGS):
        if is_heading:
            yield from (_heading(element) for element in group if isinstance(element, Tag))
        else:
            yield _raw("".join(p.decode(formatter=ESCAPED) if isinstance(p, Tag) else escape(str(p)) for p in group))


def table_of_contents(pages: Sequence[str], caption: str = "") -> Cell:
    """Hang ``pages`` below this one in the sidebar."""
    options = [":hidden:", f":caption: {caption}"] if caption else [":hidden:"]
    return _markdown("\n".join(["```{toctree}", *options, "", *(f"/{page}" for page in pages), "```"]))


def read_notebook(notebook: Notebook, prose: Prose, pictures: Mapping[bytes, str]) -> tuple[str, list[Cell]]:
    """An executed notebook's title, and its cells without that title. Neighbouring hidden cells share a fold.

    ``pictures`` gives the HTML for images that are files in ``figures/``, so that the book holds no second copy.
    """
    title, cells = "", []
    kept = [cell for cell in notebook.cells() if "remove-cell" not in _tags(cell)]
    for is_hidden, group in groupby(kept, lambda cell: "hide-cell" in _tags(cell)):
        if is_hidden:  # myst-nb puts a div round each raw cell, which a fold must step out of
            cells.append(_raw(f'</div><details class="fold"><summary>{notebook.folds_hold}</summary><div>'))
        for cell in group:
            if cell.cell_type == "code":
                cells.append(_code(cell, notebook.source, prose, pictures))
            elif cell.cell_type == "markdown":
                html = prose.markdown(cell.source, notebook.source, cell.get("attachments"))
                if not title:
                    title, html = _take_title(html)
                html = re.sub(r"<(/?)h1\b", r"<\1h2", html)
                cells += [_raw(html)] if is_hidden else from_html(html)
        if is_hidden:
            cells.append(_raw("</div></details><div>"))
    return title, cells


def _take_title(html: str) -> tuple[str, str]:
    """The first top heading as plain text, and the HTML without it."""
    soup = BeautifulSoup(html, "html.parser")
    title = soup.h1.extract().get_text() if soup.h1 else ""
    return re.sub(r"\\[()]", "", title), soup.decode(formatter=ESCAPED)


def _tags(cell: Any) -> list[str]:
    return cell.metadata.get("tags", [])


def _raw(html: str) -> Cell:
    return {"cell_type": "raw", "metadata": {"format": "text/html"}, "source": html}


def _code(cell: Any, origin: Path, prose: Prose, pictures: Mapping[bytes, str]) -> Cell:
    """Without its metadata, which myst-nb would obey, but for the harmless tags."""
    return {
        "cell_type": "code",
        "execution_count": None,
        "metadata": {"tags": [tag for tag in _tags(cell) if tag in _TAGS]},
        "source": cell.source,
        "outputs": [_output(output, origin, prose, pictures) for output in cell.outputs],
    }


def _markdown(source: str) -> Cell:
    return {"cell_type": "markdown", "metadata": {}, "source": source}


def _heading(heading: Tag) -> Cell:
    text = ""
    for part in heading.children:
        literal = re.sub(r"[^\w ]|_", lambda sign: f"&#{ord(sign[0])};", part.get_text())
        is_equation = isinstance(part, Tag) and "math" in part.get_attribute_list("class")
        text += f'<span class="math">{literal}</span>' if is_equation else literal
    return _markdown(f"{'#' * int(heading.name[1])} {text}")


def _output(output: Any, origin: Path, prose: Prose, pictures: Mapping[bytes, str]) -> dict[str, Any]:
    """The output in the one form that a page without a kernel shows best."""
    if output.output_type in ("stream", "error"):
        return output
    data, shown = output.data, {}
    picture = next((kind for kind in _PICTURES if kind in data), None)
    if "image/png" in data and (html := pictures.get(base64.b64decode(data["image/png"]))):
        shown["text/html"] = html
    elif picture:
        shown[picture] = data[picture]
    elif _WIDGET in data:
        shown["text/html"] = _NO_KERNEL
    elif "text/html" in data:
        shown["text/html"] = prose.html(data["text/html"], origin)
    elif text := data.get("text/markdown") or data.get("text/latex"):
        shown["text/html"] = prose.markdown(text, origin)
    elif "text/plain" in data:
        shown["text/plain"] = data["text/plain"]
    else:
        shown["text/html"] = ""  # such as a script
    return {"output_type": "display_data", "metadata": {}, "data": shown}
