"""The project as a whole: its layers, its pins, its notebooks, and the examples in its manual."""

import ast
import re
import shlex
import shutil
import tomllib

import nbformat
import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from .support import run

LAYERS = ["parts", "templates", "problems", "indicators", "reservoir", "algorithms", "experiments", "plotting"]
LAYERS += ["planning", "cli", "__init__", "__main__"]


def test_imports_run_one_way(checkout):
    root = checkout / "src/prefmoead"
    for path in root.rglob("*.py"):
        parts = path.relative_to(root).with_suffix("").parts
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level == len(parts) and node.module:
                assert LAYERS.index(node.module.split(".")[0]) <= LAYERS.index(parts[0]), (path, node.module)


def test_the_conda_environment_keeps_step_with_the_pins(checkout):
    pins = [line for line in (checkout / "workflow/requirements.txt").read_text().splitlines() if line[0] != "#"]
    pinned = {canonicalize_name(pin.partition("==")[0]): pin for pin in pins}
    needed = list(map(Requirement, tomllib.loads((checkout / "pyproject.toml").read_text())["project"]["dependencies"]))
    conda = yaml.safe_load((checkout / "environment.yml").read_text())["dependencies"][-1]["pip"]
    assert conda == [pinned[canonicalize_name(need.name)] for need in needed]
    assert all(pin.partition("==")[2] in need.specifier for pin, need in zip(conda, needed))


def test_notebooks_explain_themselves_and_hold_no_output(checkout):
    paths = list(checkout.glob("notebooks/*/*.ipynb"))
    assert len(paths) > 20
    for path in paths:
        cells = nbformat.read(path, 4).cells
        assert cells[0].cell_type == "markdown", path
        assert sum("parameters" in cell.metadata.get("tags", []) for cell in cells) == 1, path
        assert not any(cell.get("outputs") or cell.get("execution_count") for cell in cells), path


@pytest.mark.parametrize("page", ["README.md", "docs/planning.md", "docs/own-problems.md", "docs/api.md"])
def test_the_manuals_examples_run(checkout, tmp_path, monkeypatch, page):
    shutil.copytree(checkout / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    text, names = (checkout / page).read_text(encoding="utf-8"), {}
    blocks = re.findall(r"```python\n(.*?)```", text, flags=re.DOTALL)
    assert blocks
    for block in blocks:
        exec(block, names)
    for command in re.findall(r"^(?:\.venv/bin/)?(prefmoead plan .*)", text.replace("\\\n", ""), flags=re.MULTILINE):
        assert "report.html" in run(*shlex.split(command))


def test_the_guide_to_adding_an_algorithm_works(checkout):
    text, names = (checkout / "docs/architecture.md").read_text(encoding="utf-8"), {"__name__": __name__}
    exec("".join(re.findall(r"```python\n(.*?)```", text, flags=re.DOTALL)), names)
    assert names["result"].F.sum(axis=1).max() < 1.1


def test_the_manuals_links_lead_somewhere(checkout):
    for page in [checkout / "README.md", *checkout.glob("docs/**/*.md")]:
        for target in re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), (page, target)
