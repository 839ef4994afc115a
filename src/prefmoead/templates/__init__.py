"""The pages that the library writes. HTML templates escape every value unless they mark it safe."""

from typing import Any

import jinja2

from ..common.text import markdown

_ENVIRONMENT = jinja2.Environment(
    loader=jinja2.PackageLoader("prefmoead", "templates"),
    autoescape=jinja2.select_autoescape(["html"]),
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    keep_trailing_newline=True,
)
_ENVIRONMENT.filters["md"] = markdown


def render(template: str, **values: Any) -> str:
    return _ENVIRONMENT.get_template(template).render(**values)
