"""Markdown and HTML from notebooks and the manual, as HTML that runs nothing, fetches nothing and reads no file.

Sphinx never parses this Markdown, so a role or a directive in it is only text.
"""

import base64
import mimetypes
import os
from collections.abc import Mapping
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import nh3
from bs4 import BeautifulSoup, Tag
from bs4.formatter import HTMLFormatter
from docutils.nodes import make_id
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import get_lexer_by_name
from pygments.util import ClassNotFound

_WEB = ("https://", "http://", "mailto:")
#: Writes quotes as entities, so that every attribute stands between double quotes.
ESCAPED = HTMLFormatter(entity_substitution=escape)


def coloured(code: str, language: str, _attributes: str = "") -> str:
    """Code as escaped HTML, line for line, in colour if the language is known."""
    try:
        lexer = get_lexer_by_name(language, stripnl=False)
    except ClassNotFound:
        return escape(code)
    return highlight(code, lexer, HtmlFormatter(nowrap=True))


def _equation(tex: str, options: dict[str, Any]) -> str:
    return rf"\[{escape(tex)}\]" if options["display_mode"] else rf"\({escape(tex)}\)"


_MARKDOWN = MarkdownIt("commonmark", {"highlight": coloured}).enable(["table", "strikethrough"])
_MARKDOWN.use(dollarmath_plugin, allow_labels=False, allow_blank_lines=True, double_inline=True, renderer=_equation)
_CLEANER = nh3.Cleaner(
    attributes={**nh3.ALLOWED_ATTRIBUTES, "*": {"class"}, "td": {"colspan", "rowspan"}, "details": {"open"}},
    url_schemes={"http", "https", "mailto", "data", "attachment"},
    link_rel=None,
)


@dataclass(frozen=True)
class Prose:
    """Renders the text of files.

    Attributes:
        pages: The book's page for each file that a link may name. A link to another file becomes plain text.
        picture_folders: Where a picture may come from. Any other picture gives way to its description.
    """

    pages: Mapping[Path, str]
    picture_folders: tuple[Path, ...]

    def markdown(self, text: str, origin: Path, attachments: Mapping[str, Any] | None = None) -> str:
        """Markdown as Jupyter reads it, with equations between dollars. ``origin`` is the file that holds it."""
        return self.html(_MARKDOWN.render(text), origin, attachments)

    def html(self, text: str, origin: Path, attachments: Mapping[str, Any] | None = None) -> str:
        soup = BeautifulSoup(_CLEANER.clean(text), "html.parser")
        for link in soup("a"):
            if target := self._target(str(link.get("href", "")), origin):
                link["href"] = target
            else:
                link.unwrap()
        for image in soup("img"):
            if picture := self._picture(str(image.get("src", "")), origin, attachments or {}):
                image["src"] = picture
            else:
                image.replace_with(str(image.get("alt", "")))
        for block in soup("pre"):
            block.wrap(soup.new_tag("div", attrs={"class": "highlight"}))
        for table in soup("table"):
            _label_cells(table)
            table.wrap(soup.new_tag("div", attrs={"class": "scrolls"}))
        return soup.decode(formatter=ESCAPED)

    def _target(self, address: str, origin: Path) -> str:
        if not address or address.startswith(_WEB):
            return address
        name, _, heading = unquote(address).partition("#")
        page = self.pages.get(_beside(origin, name) if name else origin, "")
        return f"{page}#{make_id(heading)}" if page and heading and "#" not in page else page

    def _picture(self, address: str, origin: Path, attachments: Mapping[str, Any]) -> str:
        """The picture as a data address."""
        if address.startswith("data:image/"):
            return address
        for kind, encoded in attachments.get(unquote(address).removeprefix("attachment:"), {}).items():
            if kind.startswith("image/"):
                return f"data:{kind};base64,{encoded}"
        path = _beside(origin, unquote(address))
        kind = mimetypes.guess_type(path.name)[0] or ""
        if kind.startswith("image/") and any(map(path.is_relative_to, self.picture_folders)) and path.is_file():
            return f"data:{kind};base64,{base64.b64encode(path.read_bytes()).decode()}"
        return ""


def _beside(origin: Path, name: str) -> Path:
    return Path(os.path.normpath(origin.parent / name))


def _label_cells(table: Tag) -> None:
    """Give each cell its column's head, which a narrow screen shows beside it."""
    heads = [head.get_text() for head in table.select("thead tr:first-child th")]
    rows = [row.find_all(["td", "th"]) for row in table.select("tbody tr")]
    if len(heads) > 2 and all(len(cells) == len(heads) for cells in rows):
        table["class"] = "stacks"
        for cells in rows:
            for cell, head in zip(cells, heads):
                cell["data-label"] = head
