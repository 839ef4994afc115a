"""What several test files need."""

import csv
import dataclasses
import os
import shutil
import subprocess
import sys
from contextlib import contextmanager

import pytest

import prefmoead as pm
from prefmoead.algorithms import PRESETS

GENERAL = [name for name in PRESETS if "pwa" not in name]


def general(name, n_obj, **settings):
    """An algorithm with a central preference, if it takes one."""
    offered = {"beams": [pm.LightBeam([0] * n_obj, [1] * n_obj, [0.2] * n_obj)], "reference_points": [[0.5] * n_obj]}
    accepted = {field.name for field in dataclasses.fields(PRESETS[name][0])}
    return pm.get_algorithm(name, **{key: value for key, value in offered.items() if key in accepted}, **settings)


def rows_of(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def run(*command, cwd=None, ok=True, **environment):
    """Run a Python module, and return what it printed."""
    done = subprocess.run(
        [sys.executable, "-m", *map(str, command)],
        cwd=cwd,
        env=os.environ | {key: str(value) for key, value in environment.items()},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        check=False,
    )
    assert (done.returncode == 0) == ok, done.stdout[-3000:]
    assert "Traceback" not in done.stdout, done.stdout[-3000:]
    return done.stdout


@contextmanager
def browser_page():
    from playwright.sync_api import sync_playwright

    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not chromium:
        pytest.skip("Chromium is not on the PATH")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=["--disable-quic", "--no-proxy-server"])
        yield browser.new_page(viewport={"width": 1300, "height": 1000})
        browser.close()
