"""The DAG itself, at smoke scale: every rule and notebook, what reruns, and the gallery in a browser."""

import contextlib
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import time
from urllib.parse import unquote, urlparse

import nbformat
import numpy as np
import pytest

import prefmoead as pm

from .support import browser_page, rows_of, run

pytestmark = pytest.mark.slow


def snakemake(folder, *arguments, **options):
    """In a copy of the project, with its own library."""
    return run("snakemake", "--cores", "all", *arguments, cwd=folder, PYTHONPATH=folder / "src", **options)


def planned(folder, *arguments):
    """The number of jobs by rule that a build would run."""
    stats = snakemake(folder, "--dry-run", *arguments).partition("Job stats:")[2].partition("total")[0]
    return {rule: int(count) for rule, count in re.findall(r"^(\w+) +(\d+)$", stats, flags=re.MULTILINE)}


def copy_project(checkout, folder):
    for name in ("src", "workflow", "notebooks", "profiles", "examples"):
        shutil.copytree(checkout / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("Snakefile", "environment.yml"):
        shutil.copy(checkout / name, folder)
    return folder


@contextlib.contextmanager
def edited(path, old, new):
    before, times = path.read_text(encoding="utf-8"), path.stat()
    assert old in before
    path.write_text(before.replace(old, new, 1), encoding="utf-8")
    yield
    path.write_text(before, encoding="utf-8")
    os.utime(path, ns=(times.st_atime_ns, times.st_mtime_ns))


SMOKE = ("--config", "scale=smoke")


@pytest.fixture(scope="module")
def built(checkout, tmp_path_factory):
    folder = copy_project(checkout, tmp_path_factory.mktemp("built") / "with space")
    snakemake(folder, *SMOKE)
    return folder


def test_everything_is_built(built):
    assert len([path for path in built.glob("figures/*/fig*.png") if path.parent.name != "highlights"]) == 62
    assert len(list(built.glob("figures/*/*.pdf"))) == 65
    assert [len(list(built.glob(f"figures/*/table*.{ending}"))) for ending in ("csv", "md", "tex")] == [20] * 3
    assert len(list(built.glob("results/walkthroughs/*.html"))) == 4
    verdicts = rows_of(built / "figures/verdicts.csv")
    assert len(verdicts) == len(rows_of(built / "workflow/published.csv")) == 743
    assert {(row["verdict"], row["reason"], row["runs"]) for row in verdicts} == {
        ("not comparable", "smoke scale", "2")
    }
    assert b"Smoke scale" in (built / "figures/pmoead/fig10_uf_one_region.png").read_bytes()


def test_a_stored_run_is_what_the_library_gives_for_its_seed(built):
    stored = pm.load_runs(built / "results/tchebycheff/zdt/zdt1/smoke/runs-1-2.npz")["moead-2tchmfi", 2]
    algorithm = pm.get_algorithm("moead-2tchmfi", variation="sbx")
    assert np.array_equal(stored.X, pm.minimize(pm.get_problem("zdt1"), algorithm, evaluations=3000, seed=2).X)


def test_only_what_an_edit_touches_reruns(built):
    assert planned(built, *SMOKE) == {}
    with edited(built / "notebooks/pmoead/adjustment.ipynb", "adjusted = 2", "adjusted = 3"):
        assert planned(built, *SMOKE) == {"figure": 1, "all": 1}
    with edited(built / "workflow/studies/pmoead.yaml", "A section through", "A cut through"):
        assert planned(built, *SMOKE) == {"summary": 1, "report": 1, "all": 1}
    with edited(built / "workflow/studies/pmoead.yaml", "pop_size: 120", "pop_size: 121"):
        assert planned(built, *SMOKE)["runs"] == 1
    with edited(built / "src/prefmoead/algorithms/pmoead.py", "Count = 20", "Count = 21"):
        assert planned(built, *SMOKE)["runs"] == len(list(built.glob("results/*/*/*/*/runs-*.npz")))


def test_other_floods_rerun_only_the_flood_cases(built):
    jobs = planned(built, *SMOKE, "ankang=download")
    assert jobs["download"] == 1 and jobs["runs"] == len(list(built.glob("results/*/*/ankang*/*/runs-*.npz")))


def test_each_notebook_runs_as_a_reviewer_opens_it(built):
    """With its own parameters, from its own folder. One process runs them all, which spares a kernel each."""
    script = """
import json, os, pathlib
import matplotlib.pyplot as plt
for path in pathlib.Path("notebooks").absolute().glob("*/*.ipynb"):
    if path.parent.name != "walkthroughs":
        os.chdir(path.parent)
        cells = json.loads(path.read_text(encoding="utf-8"))["cells"]
        exec("\\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"), {})
        print(path.stem, len(plt.get_fignums()))
        plt.close("all")
"""
    (built / "open_all.py").write_text(script)
    printed = run("open_all", cwd=built, MPLBACKEND="agg")
    assert printed.count(" 1\n") == len(list(built.glob("notebooks/*/*.ipynb"))) - 4


def test_the_gallery_works_offline(built):
    with browser_page() as page:
        requests = []
        page.on("request", lambda request: requests.append(request.url))
        page.goto((built / "figures/index.html").as_uri())
        assert page.locator("#counts li").all_inner_texts()[-1].split() == ["743", "not", "comparable"]
        assert page.locator("figure").count() == 65 and page.locator(".notice").first.is_visible()
        decoded = "images => Promise.all(images.map(i => (i.loading = 'eager', i.decode().then(() => i.naturalWidth))))"
        assert min(page.locator("figure img").evaluate_all(decoded)) > 500
        for link in page.locator("a").evaluate_all("links => links.map(link => link.href)"):
            assert (built / unquote(urlparse(link).path)).is_file(), link
        page.set_viewport_size({"width": 390, "height": 800})
        assert page.evaluate("document.documentElement.scrollWidth") <= 390
        page.get_by_role("link", name="Notebook").nth(3).click()
        assert page.locator("h1").inner_text() == "The weight smile"
        assert page.locator("img").evaluate("image => image.decode().then(() => image.naturalWidth)") > 500
        assert all(url.startswith(("file:", "data:")) for url in requests)


def test_a_mistake_stops_the_build_before_any_job(checkout, tmp_path):
    printed = snakemake(copy_project(checkout, tmp_path), "--config", "scael=smoke", ok=False)
    assert "unknown key 'scael'" in printed and not (tmp_path / "results").exists()


def test_a_killed_build_resumes_to_the_same_bytes_on_any_number_of_cores(built, checkout, tmp_path):
    folder, target = copy_project(checkout, tmp_path), "figures/pwa/table1_final_level.csv"
    command = [sys.executable, "-m", "snakemake", "--cores", "1", target, *SMOKE]
    with subprocess.Popen(command, cwd=folder, stderr=subprocess.DEVNULL, start_new_session=True) as process:
        while len(list(folder.glob("results/pwa/*/*/*/runs-*.log"))) < 2 and process.poll() is None:
            time.sleep(0.02)
        os.killpg(process.pid, signal.SIGKILL)
    assert not (folder / target).exists()
    run(*command[2:], cwd=folder)
    for path in [folder / target, *folder.glob("results/pwa/*/*/*/[!.]*.npz")]:
        assert path.read_bytes() == (built / path.relative_to(folder)).read_bytes()


def test_an_own_study_from_a_read_only_wheel(checkout, tmp_path):
    """Paths with spaces, a kernel of the user's that must not be picked, and labels that must stay text."""
    run("build", "--wheel", "--no-isolation", "--outdir", tmp_path, checkout)
    site, work = tmp_path / "site packages", shutil.copytree(checkout / "examples", tmp_path / "my work")
    run("pip", "install", "--quiet", "--no-deps", "--no-index", "--target", site, *tmp_path.glob("*.whl"))
    installed = sorted(site.rglob("*"))
    for path in installed:
        path.chmod(path.stat().st_mode & 0o555)
    (tmp_path / "kernels/python3").mkdir(parents=True)
    (tmp_path / "kernels/python3/kernel.json").write_text(json.dumps({"argv": ["false"], "language": "python"}))
    study, label = work / "beam_study.yaml", "=<i>$(touch hacked) {x} 5%_|"
    study.write_text(study.read_text().replace("label: Beam", f"label: '{label}'"))

    environment = {"PYTHONPATH": site, "JUPYTER_PATH": tmp_path, "PYTHONDONTWRITEBYTECODE": 1}
    command = "reproduce", "beam_study", "--study", study.name, "--out", "out put"
    printed = run("prefmoead", *command, cwd=work, **environment)
    out = work / "out put"
    assert str(site) in printed and sorted(site.rglob("*")) == installed and not list(tmp_path.rglob("hacked"))
    assert len(list(out.glob("figures/beam_study/fig*.png"))) == 2
    rows = rows_of(out / "figures/beam_study/table1_quality.csv")
    assert {(row["case"], row["runs"]) for row in rows} == {(f"'{label}", "5")}
    assert r"5\%\_" in (out / "figures/beam_study/table1_quality.tex").read_text(encoding="utf-8")
    page = (out / "figures/index.html").read_text(encoding="utf-8")
    assert "<i>" not in page and "&lt;i&gt;$(touch hacked) {x} 5%_|" in page
    assert nbformat.read(out / "results/notebooks/beam_study/fig01_fronts.ipynb", 4).cells[-1].outputs
