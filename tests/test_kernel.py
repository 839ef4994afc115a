"""A notebook's kernel is forked from its job, and must behave as a fresh one does."""

import time
from pathlib import Path

import nbformat
import psutil
import pytest
from nbformat.v4 import new_code_cell, new_notebook

from prefmoead.pipeline.jobs import RunWalkthrough
from prefmoead.pipeline.steps import JobFailed, perform

pytestmark = pytest.mark.slow

POOL = """
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from beside import ANSWER
with ProcessPoolExecutor(1) as pool:
    print(pool.submit(abs, -ANSWER).result(), Path.cwd().name)
"""


@pytest.fixture
def execute(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("results").mkdir()

    def outputs(*cells):
        metadata = {"kernelspec": {"name": "python3", "display_name": "Python", "language": "python"}}
        nbformat.write(new_notebook(cells=list(map(new_code_cell, cells)), metadata=metadata), "mine.ipynb")
        perform(RunWalkthrough(notebook=tmp_path / "mine.ipynb", executed=Path("out/mine.ipynb")), Path("log"))
        return [cell.outputs for cell in nbformat.read("out/mine.ipynb", 4).cells]

    return outputs


def test_it_imports_from_beside_the_notebook_and_shows_figures_inline(execute):
    Path("beside.py").write_text("ANSWER = 42")
    printed, drawn = execute(POOL, "import matplotlib.pyplot as plt\nplt.plot([1, 2]);")
    assert "".join(output.text for output in printed) == "42 out\n" and "image/png" in drawn[0].data


def test_a_kernel_that_dies_fails_its_job_and_leaves_no_process(execute):
    with pytest.raises(JobFailed):
        execute("import os, subprocess\nos.symlink(str(subprocess.Popen(['sleep', '60']).pid), 'pid')\nos._exit(1)")
    assert "Cause: DeadKernelError" in Path("log").read_text()
    sleeper = int(Path("out/pid").readlink().name)
    for _ in range(100):
        if not psutil.pid_exists(sleeper):
            break
        time.sleep(0.1)
    assert not psutil.pid_exists(sleeper) or psutil.Process(sleeper).status() == psutil.STATUS_ZOMBIE
