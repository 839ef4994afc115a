"""How inner loops are compiled and cached.

numba's cache misses a change to a callee in another file, so the cache folder is named after a hash of every source
file that holds compiled code. The first use compiles; every later process loads.
"""

import hashlib
import os
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
import platformdirs
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]
Function = TypeVar("Function", bound=Callable[..., Any])


@cache
def cache_folder() -> Path:
    """The folder for compiled code: under ``NUMBA_CACHE_DIR`` if that is set, else in the user's cache."""
    digest = hashlib.sha256(numba.__version__.encode())
    for path in sorted(Path(__file__).parents[1].glob("*/*.py")):
        source = path.read_bytes()
        if path.parent.name in ("parts", "problems") or b"@kernel" in source:
            digest.update(source)
    root = os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("prefmoead")
    return Path(root) / f"kernels-{digest.hexdigest()[:16]}"


def cached(decorator: Callable[..., Any], function: Callable[..., Any], **options: Any) -> Any:
    """Apply a numba decorator with our cache folder, leaving the setting as it was for other code."""
    previous, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(cache_folder())
    try:
        return decorator(cache=True, error_model="numpy", **options)(function)
    except RuntimeError:  # no folder is writable
        return decorator(error_model="numpy", **options)(function)
    finally:
        numba.config.CACHE_DIR = previous


def kernel(function: Function) -> Function:
    """Compile without reference counts, which makes passing arrays free. It must not allocate or return an array."""
    return cast(Function, cached(numba.njit, function, _nrt=False, forceinline=True))


def helper(function: Function) -> Function:
    """Compile a function that may allocate. Use it for work done once a generation."""
    return cast(Function, cached(numba.njit, function, _nrt=True))
