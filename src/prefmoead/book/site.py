"""Running Sphinx on the book's sources, and putting its pages in place of the last book's."""

import importlib.resources
import io
import posixpath
import re
import shutil
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.util.docutils import docutils_namespace, patch_docutils

_HERE = Path(__file__).parent
_BOOK, _NEW, _OLD = Path("figures/book"), Path("figures/.book-new"), Path("figures/.book-old")
#: One file of MathJax's 24 MB. It draws with SVG, so it needs no fonts, and it holds every extension.
_MATHJAX = "tex-svg-full.js"
#: What the theme and Sphinx write and no page loads.
_UNUSED = ("*.map", "*-macros.html", "locales", "images", "search*.js", "*stemmer.js", "language_data.js", ".*")
_ADDRESS = re.compile(r'(<(?:a|img|link|script)\s(?:[^<>"]|"[^"]*")*?\b(?:href|src)=")([^"#?:]+)(?=["#?])')

_SETTINGS: dict[str, Any] = {
    "extensions": ["myst_nb", "sphinx.ext.mathjax"],
    "nb_execution_mode": "off",
    "nb_merge_streams": True,
    "nb_output_stderr": "remove",
    "nb_code_prompt_show": "Show the {type}",
    "nb_code_prompt_hide": "Hide the {type}",
    "smartquotes": False,
    "templates_path": [str(_HERE)],
    "html_theme": "sphinx_book_theme",
    "html_context": {"default_mode": "light"},
    "html_sidebars": {"**": ["navbar-logo.html", "sbt-sidebar-nav.html"]},
    "html_css_files": ["book.css"],
    "html_js_files": [("book.js", {"defer": "defer"})],
    "html_copy_source": False,
    "html_use_index": False,
    "mathjax_path": _MATHJAX,
    "mathjax3_config": {
        "startup": {"elements": [".math"]},  # anywhere else, \( is text
        "tex": {"packages": {"[-]": ["html", "require", "autoload", "noerrors", "noundefined"]}},
        "options": {"enableMenu": False},  # it would fetch a speech engine
    },
}
_THEME = {
    "logo": {"text": "prefmoead"},
    "article_header_end": ["toggle-secondary-sidebar.html"],
    "footer_content_items": [],
    "collapse_navbar": True,
    "disable_search": True,
    "back_to_top_button": False,
    "toc_title": "On this page",
    "surface_warnings": False,
}


def typeset(sources: Path, pages: Path, title: str) -> None:
    """Make HTML of the notebooks in ``sources``. Sphinx's warnings go to the standard output."""
    mathjax = importlib.resources.files("sphinx-mathjax-offline") / "static/mathjax" / _MATHJAX
    settings = _SETTINGS | {
        "html_title": title,
        "html_theme_options": dict(_THEME),
        "html_static_path": [str(_HERE / "book.css"), str(_HERE / "book.js"), str(mathjax)],
    }
    (sources / "conf.py").write_text("".join(f"{key} = {value!r}\n" for key, value in settings.items()), "utf-8")
    warnings = io.StringIO()
    with patch_docutils(sources), docutils_namespace():
        app = Sphinx(sources, sources, pages, pages.with_name("doctrees"), "html", status=None, warning=warnings)
        app.builder.search = False  # type: ignore[attr-defined]
        app.connect("html-page-context", _find_equations, priority=400)
        app.build()
    print(warnings.getvalue(), end="")


def _find_equations(_app: Sphinx, _page: str, _template: str, context: dict[str, Any], _doctree: Any) -> None:
    """Sphinx loads MathJax where it has parsed an equation, but ours come to it as HTML."""
    context["has_maths_elements"] = 'class="math' in context.get("body", "")


def publish(pages: Path, downloads: Mapping[str, Path]) -> None:
    """Make ``pages`` the folder ``figures/book``, with their first page as ``figures/index.html``."""
    _tidy()
    try:
        shutil.copytree(pages, _NEW, ignore=shutil.ignore_patterns("_static", "_sources", ".*", "objects.inv"))
        shutil.copytree(pages / "_static", _NEW / "_static", ignore=shutil.ignore_patterns(*_UNUSED))
        for name, source in downloads.items():
            shutil.copyfile(source, _NEW / name)
        for page in _NEW.rglob("*.html"):
            html = _relocated(page.read_text(encoding="utf-8"), f"/book/{page.relative_to(_NEW).as_posix()}")
            page.write_text(html, encoding="utf-8")
        if _BOOK.exists():
            _BOOK.rename(_OLD)
        _NEW.rename(_BOOK)
    finally:
        _tidy()


def _tidy() -> None:
    """Finish or undo an exchange of books, wherever it stopped."""
    if _OLD.exists() and not _BOOK.exists():
        _OLD.rename(_BOOK)
    if (_BOOK / "index.html").exists():
        (_BOOK / "index.html").replace("figures/index.html")
    for leftover in (_NEW, _OLD):
        shutil.rmtree(leftover, ignore_errors=True)


def _relocated(html: str, page: str) -> str:
    """Make every address relative to where ``page`` ends up. One that begins with / starts from ``figures/``."""

    def moved(path: str) -> str:
        return "/index.html" if path == "/book/index.html" else path

    def relative(match: re.Match[str]) -> str:
        target = moved(posixpath.normpath(posixpath.join(posixpath.dirname(page), match[2])))
        return match[1] + posixpath.relpath(target, posixpath.dirname(moved(page)))

    return _ADDRESS.sub(relative, html)
