"""Locks that the system lifts when their process ends, however it ends."""

import fcntl
import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

#: Snakemake's options that only look, and so may run beside a build.
_LOOKING = ("--lint", "--list", "--dag", "--d3dag", "--rulegraph", "--filegraph", "--summary", "--detailed-summary")


def only_looks(arguments: Sequence[str]) -> bool:
    """
    >>> only_looks(["--list-rules"]), only_looks(["--delete-all-output"])
    (True, False)
    """
    return any(argument.startswith(_LOOKING) or argument in ("-l", "-S", "-D") for argument in arguments)


def lock_working_folder() -> None:
    """Refuse a second build in the same folder, for as long as this process lives."""
    Path("results").mkdir(exist_ok=True)
    try:
        fcntl.flock(os.open("results/.lock", os.O_CREAT | os.O_WRONLY), fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        raise ValueError("another build is running in this folder") from None
    except OSError:
        pass  # some network file systems have no locks


@contextmanager
def exclusively(path: Path) -> Iterator[None]:
    """Wait until no other process is in such a block."""
    with path.open("w") as file:
        with suppress(OSError):
            fcntl.flock(file, fcntl.LOCK_EX)
        yield
