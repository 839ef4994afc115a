"""The book's pages, from its templates. A template escapes every value that is not marked as safe."""

import json
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import jinja2
from docutils.nodes import make_id
from markdown_it import MarkdownIt
from markupsafe import Markup

from ..judging.records import FINDINGS, VERDICTS
from ..studies.metrics import METRICS
from ..studies.schema import Figure
from . import cells, evidence, tables, terms
from .cells import Cell
from .contents import Chapter, Contents, Notebook, Picture, address, command
from .listing import listing
from .prose import Prose

Page = tuple[str, Iterable[Cell]]


def write_sources(contents: Contents, folder: Path) -> None:
    """Write every page as a notebook that needs no execution."""
    for name, page in _Pages(contents).all():
        path = folder / f"{name}.ipynb"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(cells.as_notebook(list(page))), encoding="utf-8")


class _Pages:
    def __init__(self, contents: Contents) -> None:
        self.contents, home = contents, contents.build.home
        self.prose = Prose(contents.pages_of_files(), (home / "notebooks", home / "docs"))
        self.templates = jinja2.Environment(
            loader=jinja2.PackageLoader(__package__, ""),
            autoescape=True,
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        self.templates.filters |= {
            "address": address,
            "anchor": make_id,
            "tally": Counter,
            "number": tables.number,
            "deviation": tables.deviation,
            "inline": _inline,
        }
        self.templates.globals |= {
            "book": contents,
            "command": partial(command, contents.build),
            "VERDICTS": VERDICTS,
            "FINDINGS": FINDINGS,
            "glossary": terms.glossary(),
            "terms_of": terms.terms_of,
            "is_built": lambda path: Path("figures", path).is_file(),
        }

    def all(self) -> Iterator[Page]:
        lessons = {lesson: cells.read_notebook(lesson, self.prose, {}) for lesson in self.contents.lessons}
        titles = {lesson: title or lesson.source.stem for lesson, (title, _) in lessons.items()}
        yield "index", self._home(titles)
        for chapter in self.contents.chapters:
            yield from self._study(chapter)
        for lesson, (_, body) in lessons.items():
            yield lesson.page, [*self._render("lesson.html", lesson=lesson, title=titles[lesson]), *body]
        yield "terms", self._render("terms.html", terms=self._glossary())

    def _render(self, template: str, **values: Any) -> Iterator[Cell]:
        return cells.from_html(self.templates.get_template(template).render(**values))

    def _home(self, lessons: dict[Notebook, str]) -> Iterator[Cell]:
        book = self.contents
        headline = book.papers or book.others
        drawn = [picture for chapter in headline or book.begun for picture in chapter.pictures if picture.file("png")]
        chosen = [p for p in drawn if p.is_signature] or [p for p in drawn if p.entry.highlight] or drawn
        sources = evidence.pooled(source for chapter in headline for source in chapter.evidence)
        pictures = [(p, cells.read_notebook(p.notebook, self.prose, {})[0]) for p in chosen[:3]]
        used = terms.terms_in(picture.entry.caption for picture, _ in pictures) if book.papers else []
        yield from self._render(
            "home.html", headline=headline, pictures=pictures, terms=used, sources=sources, lessons=lessons
        )
        parts = {
            "The papers": [chapter.page for chapter in book.papers],
            "Other studies" if book.papers else "Studies": [chapter.page for chapter in book.others],
            "Partly built": [chapter.page for chapter in book.begun],
            "The course": [lesson.page for lesson in lessons],
            "Reference": ["terms"],
        }
        yield from (cells.table_of_contents(pages, caption) for caption, pages in parts.items() if pages)

    def _study(self, chapter: Chapter) -> Iterator[Page]:
        yaml, anchors = listing(chapter.path)
        shared = {"chapter": chapter, "anchors": anchors}
        below = [*(picture.notebook.page for picture in chapter.pictures), chapter.study_page]
        yield chapter.page, [*self._chapter(chapter, shared), cells.table_of_contents(below)]
        for picture in chapter.pictures:
            yield picture.notebook.page, self._figure(chapter, picture, shared)
        yield chapter.study_page, self._render("study.html", yaml=yaml, **shared)

    def _chapter(self, chapter: Chapter, shared: dict[str, Any]) -> Iterator[Cell]:
        idea, rest = self._manual(chapter.manual) if chapter.manual else ("", "")
        grid = Path("figures/readings", f"{chapter.name}.png")
        needs = [_terms(chapter, picture.entry) for picture in chapter.pictures]
        *figure_terms, table_terms = terms.first_uses([*needs, _terms(chapter)])
        return self._render(
            "chapter.html",
            idea=idea,
            rest=rest,
            figures=list(zip(chapter.pictures, figure_terms)),
            table_terms=table_terms,
            tables=tables.tables_of(chapter, self.prose) if chapter.summary else [],
            values=evidence.value_lines(chapter.evidence),
            claims=evidence.claim_lines([source.claims for source in chapter.evidence]),
            readings={s.label: evidence.across_readings(s) for s in chapter.evidence if s.readings},
            readings_picture=f"/readings/{grid.name}" if grid.is_file() else "",
            **shared,
        )

    def _manual(self, path: Path) -> tuple[str, str]:
        """A paper's page in the manual: its first section, which gives the idea, and the others.

        Before that section stand the title and the citation, which the chapter has from the study file.
        """
        _, *sections = self.prose.markdown(path.read_text(encoding="utf-8"), path).split("<h2>")
        sections = [f"<h2>{section}" for section in sections]
        return "".join(sections[:1]), "".join(sections[1:])

    def _figure(self, chapter: Chapter, picture: Picture, shared: dict[str, Any]) -> list[Cell]:
        parts: Any = self.templates.get_template("parts.html").module
        png = picture.file("png")
        stored = {png.read_bytes(): str(parts.image(picture))} if png else {}
        title, body = cells.read_notebook(picture.notebook, self.prose, stored)
        used = _terms(chapter, picture.entry)
        return [*self._render("figure.html", picture=picture, title=title, terms=used, **shared), *body]

    def _glossary(self) -> list[terms.Term]:
        """Every term beside the papers; beside other studies, those that they need."""
        if self.contents.papers or not self.contents.others:
            return list(terms.glossary().values())
        used = {term.name for chapter in self.contents.chapters for term in _terms(chapter)}
        used |= {"smoke", "quick", "paper", "Study file", *FINDINGS}
        return [term for term in terms.glossary().values() if term.name in used]


def _inline(text: str) -> Markup:
    return Markup(MarkdownIt().renderInline(text))


def _terms(chapter: Chapter, figure: Figure | None = None) -> list[terms.Term]:
    """The terms that a figure needs, or else the tables. Only a paper's captions are sure to mean them our way."""
    study = chapter.study
    experiments = [study.experiments[name] for name, _ in study.select(figure.uses if figure else study.experiments)]
    if figure:
        captions = [figure.caption]
        metrics = [metric for experiment in experiments for metric in experiment.curves]
    else:
        captions = [table.caption for table in study.tables.values()]
        metrics = [metric for experiment in experiments for metric in experiment.metrics + experiment.curves]
    texts = [study.label(name) for experiment in experiments for name in experiment.algorithms]
    texts += [METRICS[metric].label for metric in metrics]
    return terms.terms_in(texts + captions if chapter.manual else texts)
