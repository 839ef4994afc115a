"""The DAG itself, at smoke scale: every rule and notebook, what reruns, and the console."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import time

import nbformat
import numpy as np
import pytest
from bs4 import BeautifulSoup

import prefmoead as pm

from .support import SMOKE, copy_project, edited, planned, rows_of, run, run_cells, snakemake

pytestmark = pytest.mark.slow


def test_everything_is_built(built):
    assert len([path for path in built.glob("figures/*/fig*.png") if path.parent.name != "highlights"]) == 62
    assert len(list(built.glob("figures/*/*.pdf"))) == 65
    assert [len(list(built.glob(f"figures/*/table*.{ending}"))) for ending in ("csv", "md", "tex")] == [20] * 3
    assert len(list(built.glob("results/walkthroughs/*.html"))) == 5
    verdicts = rows_of(built / "figures/verdicts.csv")
    assert len(verdicts) == len(rows_of(built / "workflow/published.csv")) == 743
    assert {(row["verdict"], row["reason"], row["runs"]) for row in verdicts} == {
        ("not comparable", "smoke scale", "2")
    }
    assert b"Smoke scale" in (built / "figures/pmoead/fig10_uf_one_region.png").read_bytes()


def test_the_console_shows_progress_and_ends_with_the_page(built):
    lines = (built / "console.txt").read_text(encoding="utf-8").splitlines()
    assert sum(line.startswith("[#") for line in lines) >= 20 and len(lines) < 150 and max(map(len, lines)) <= 300
    assert lines[-1].startswith("Open ") and lines[-1].endswith("figures/index.html")


def test_a_build_that_was_moved_has_nothing_to_do(built):
    assert snakemake(built, *SMOKE).splitlines()[-2:] == ["Nothing to be done.", f"Open {built}/figures/index.html"]


@pytest.mark.parametrize(
    ("name", "algorithm", "metric"),
    [
        ("tchebycheff/zdt/zdt1", "moead-2tchmfi", "r2-2tch"),
        ("pmoead/two-regions/dtlz2", "pmoead", "igd"),
        ("pwa/comparison/ankang-2003", "recommended-2m", "band-share"),
    ],
)
def test_a_case_reruns_to_its_stored_run_and_metric(built, name, algorithm, metric):
    case = pm.get_case(name)
    result = case.run(algorithm, seed=2, evaluations=3000)
    (file,) = built.glob(f"results/{name}/smoke*/runs-1-2.npz")
    assert np.array_equal(pm.load_runs(file)[algorithm, 2].X, result.X)
    table = pm.load_metrics(built / "results").set_index(["study", "experiment", "case", "algorithm", "seed", "metric"])
    assert table.value[(*name.split("/"), algorithm, 2, metric)] == case.measure(result, metric)


def appended(built, file):
    """The jobs that a comment at the top of a library file would rerun."""
    with edited(built / "src/prefmoead" / file, '"""', '# edited\n"""'):
        return planned(built, *SMOKE)


def test_only_what_an_edit_touches_reruns(built):
    with edited(built / "notebooks/pmoead/adjustment.ipynb", "# ", "# The "):
        assert planned(built, *SMOKE) == {"figure": 1, "report": 1, "all": 1}
    with edited(built / "workflow/studies/pmoead.yaml", "A section through", "A cut through"):
        assert planned(built, *SMOKE) == {"summary": 1, "walkthrough": 1, "report": 1, "all": 1}  # the fifth reads it
    with edited(built / "workflow/studies/pmoead.yaml", "pop_size: 120", "pop_size: 121"):
        assert planned(built, *SMOKE)["runs"] == 1
    assert set(appended(built, "plotting/style.py")) == {"figure", "walkthrough", "report", "all"}
    assert set(appended(built, "pipeline/notebooks.py")) == {"figure", "walkthrough", "report", "all"}
    assert appended(built, "planning/tables/units.py").keys() <= {"walkthrough", "report", "all"}
    assert "runs" not in appended(built, "running/measuring.py")
    every_run = len(list(built.glob("results/*/*/*/*/runs-*.npz")))
    for file in ("algorithms/pmoead.py", "catalogue.py", "running/store.py"):
        assert appended(built, file)["runs"] == every_run


def test_a_reading_reruns_only_what_it_changes(built):
    printed = snakemake(built, "--dry-run", "readings", *SMOKE)
    runs = re.findall(r"Running results/(\S+),", printed)
    assert runs and not any(folder.endswith(("smoke", "stand-in")) for folder in runs)  # none of the main reading
    assert {folder.split("/")[2] for folder in runs if folder.endswith("/lab-uf")} == {"uf5", "uf6", "uf9"}
    assert "/exact-gd" in printed and not any(folder.endswith("/exact-gd") for folder in runs)


def test_the_supplement_is_built_only_on_request(built):
    assert not (built / "figures/supplement").exists()
    jobs = planned(built, "supplement", *SMOKE)
    assert (jobs["runs"], jobs["table"], jobs["figure"]) == (18, 2, 2)
    snakemake(built, "results/supplement/many-objectives/dtlz2-m4/smoke/metrics-2.npz", *SMOKE)
    table = pm.load_metrics(built / "results/supplement")
    assert len(table) == 4 * 2 * 3 and np.isfinite(table.value).all()
    shutil.rmtree(built / "results/supplement")


def test_other_floods_rerun_only_the_flood_cases(built):
    jobs = planned(built, *SMOKE, "ankang=download")
    assert jobs["download"] == 1 and jobs["runs"] == len(list(built.glob("results/*/*/ankang*/*/runs-*.npz")))


def test_a_notebook_run_by_hand_overwrites_nothing(built, monkeypatch):
    """Neither the original, pointed at another figure's sheet, nor the executed copy."""
    figures = {path: path.stat().st_mtime_ns for path in built.glob("figures/pmoead/*")}
    monkeypatch.chdir(built / "results/notebooks/pmoead")
    executed = next(built.glob("results/notebooks/pmoead/fig17*.ipynb"))
    labels = {axes.get_ylabel() for axes in run_cells(executed)["figure"].axes}
    monkeypatch.chdir(built / "notebooks/pmoead")
    original = built / "notebooks/pmoead/floods.ipynb"
    pointed = run_cells(original, sheet=str(executed.with_suffix(".json")))["figure"]
    assert labels == {axes.get_ylabel() for axes in pointed.axes}
    assert labels != {axes.get_ylabel() for axes in run_cells(original)["figure"].axes}
    assert figures == {path: path.stat().st_mtime_ns for path in built.glob("figures/pmoead/*")}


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
    """Odd paths, a long TMPDIR, a kernel of the user's that must not be picked, and labels that must stay text."""
    run("build", "--wheel", "--no-isolation", "--outdir", tmp_path, checkout)
    site, work = tmp_path / "site packages", shutil.copytree(checkout / "examples", tmp_path / "my work #2 {x}")
    run("pip", "install", "--quiet", "--no-deps", "--no-index", "--target", site, *tmp_path.glob("*.whl"))
    installed = sorted(site.rglob("*"))
    for path in installed:
        path.chmod(path.stat().st_mode & 0o555)
    (tmp_path / "kernels/python3").mkdir(parents=True)
    (tmp_path / "kernels/python3/kernel.json").write_text(json.dumps({"argv": ["false"], "language": "python"}))
    study, label = work / "beam_study.yaml", "=<i>$(touch hacked) {x} 5%_|"
    study.write_text(study.read_text().replace("label: Beam", f"label: '{label}'"))

    environment = {"PYTHONPATH": site, "JUPYTER_PATH": tmp_path, "PYTHONDONTWRITEBYTECODE": 1}
    environment["TMPDIR"] = tmp_path / ("t" * 100)
    environment["TMPDIR"].mkdir()
    command = "reproduce", "beam_study", "--study", study.name, "--out", "out put"
    printed = run("prefmoead", *command, cwd=work, **environment)
    (work / "rerun.py").write_text("import prefmoead as pm\nprint(pm.__file__, pm.get_case('pmoead/smile/dtlz1'))")
    assert run("rerun", cwd=work, **environment).startswith(str(site))
    out = work / "out put"
    assert str(site) in printed and sorted(site.rglob("*")) == installed and not list(tmp_path.rglob("hacked"))
    assert len(list(out.glob("figures/beam_study/fig*.png"))) == 2
    rows = rows_of(out / "figures/beam_study/table1_quality.csv")
    assert {(row["case"], row["runs"]) for row in rows} == {(f"'{label}", "5")}
    assert r"5\%\_" in (out / "figures/beam_study/table1_quality.tex").read_text(encoding="utf-8")
    page = BeautifulSoup((out / "figures/book/chapter-beam_study.html").read_bytes(), "html.parser")
    assert label in page.get_text() and printed.splitlines()[-1] == f"Open {out}/figures/index.html"
    assert nbformat.read(out / "results/notebooks/beam_study/fig01_fronts.ipynb", 4).cells[-1].outputs
