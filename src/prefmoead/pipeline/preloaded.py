"""What a server of many jobs compiles and imports once, so that no job has to."""

import importlib
import sys

from ..running.warming import fill_cache

_MODULES = (
    "highspy",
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

# nbformat would load this optional checker of web addresses, which builds a parser for two seconds.
sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
for _name in _MODULES:
    importlib.import_module(_name)
