"""When a job must run again: when its fingerprint changes.

That covers the job's arguments, the code that its function imports, and the user's own files, all by their content. No
absolute path enters it, so a build can be moved.
"""

import ast
import hashlib
import json
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from ..common.sources import LIBRARY, fingerprint, sources, sources_of_code
from .jobs import Job


def fingerprint_of(job: Job, files: Iterable[Path], folders: Iterable[Path | str]) -> str:
    """``files`` are what the job reads that no other job makes. ``folders`` are those that may be moved."""
    arguments = job.model_dump_json(exclude_defaults=True)
    for folder in sorted(map(str, folders), key=len, reverse=True):
        quoted = json.dumps(folder, ensure_ascii=False)
        arguments = arguments.replace(quoted, '""').replace(f"{quoted[:-1]}/", '"')
    return hashlib.sha256(f"{arguments} {_code_of(job.step)} {fingerprint(files)}".encode()).hexdigest()


@cache
def _code_of(step: str) -> str:
    module = LIBRARY.joinpath(*step.partition(":")[0].split(".")).with_suffix(".py")
    return fingerprint([*sources([module]), Path(__file__).with_name("steps.py")])


@cache
def notebook_files(notebook: Path) -> set[Path]:
    """A notebook, and what its cells import from the library or from beside it."""
    try:
        cells = json.loads(notebook.read_bytes())["cells"]
        codes = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    except (ValueError, KeyError, TypeError):
        raise ValueError(f"{notebook} is not a notebook") from None
    python = "\n".join(filter(_is_python, map(_without_magics, codes)))
    return {notebook} | sources_of_code(python, [notebook.parent])


def _without_magics(code: str) -> str:
    if _is_python(code):
        return code
    from IPython.core.inputtransformer2 import TransformerManager

    return str(TransformerManager().transform_cell(code.partition("\n")[2] if code.startswith("%%") else code))


def _is_python(code: str) -> bool:
    try:
        ast.parse(code)
    except (SyntaxError, ValueError):
        return False
    return True
