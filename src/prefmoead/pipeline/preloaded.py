"""What a server of many jobs compiles and imports once, so that no job has to."""

import importlib
import sys
from contextlib import suppress

from ..running.warming import fill_cache

_MODULES = (
    "highspy",
    "ipykernel.debugger",
    "matplotlib.backends.backend_agg",
    "matplotlib.backends.backend_pdf",
    "matplotlib.pyplot",
    "pandas",
    "scipy.spatial",
    "scipy.stats",
    "snakemake.cli",
    "prefmoead.pipeline.notebooks",
    "prefmoead.plotting.sheet",
)

fill_cache()

# Optional, slow to load, and of no use to a job: nbformat's checker of web addresses, and the kernel's debugger.
for _name in ("rfc3987_syntax", "debugpy"):
    sys.modules.setdefault(_name, None)  # type: ignore[arg-type]
for _name in _MODULES:
    importlib.import_module(_name)
with suppress(ImportError):  # papermill formats the parameters with it, if it is installed
    importlib.import_module("black")
importlib.import_module("nbformat").v4.new_notebook()  # which compiles the validator
