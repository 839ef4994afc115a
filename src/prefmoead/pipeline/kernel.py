"""A Jupyter kernel for one notebook.

It is forked from the job, so it starts with the library imported and compiled. A fresh Python would spend longer on
that than most notebooks do on their figure.
"""

import multiprocessing
import os
import signal
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from multiprocessing.process import BaseProcess
from pathlib import Path

import matplotlib as mpl
from ipykernel.kernelapp import IPKernelApp
from jupyter_client.manager import AsyncKernelManager

from ..common.files import socket_folder


class _Manager(AsyncKernelManager):
    """Of a kernel that is running already."""

    process: BaseProcess
    has_kernel = True

    async def _async_is_alive(self) -> bool:
        return self.process.is_alive()

    is_alive = _async_is_alive


@contextmanager
def kernel_in(folder: Path, modules: Path) -> Iterator[AsyncKernelManager]:
    """A kernel that works in ``folder`` and imports from ``modules``. Its sockets are files, so jobs cannot collide."""
    context = multiprocessing.get_context("fork") if sys.platform == "linux" else multiprocessing.get_context("spawn")
    with tempfile.TemporaryDirectory(dir=socket_folder()) as sockets:
        manager = _Manager(transport="ipc", ip=f"{sockets}/k", connection_file=f"{sockets}/k.json")
        manager.write_connection_file()
        process = context.Process(target=_serve, args=(manager.connection_file, folder, modules.absolute()))
        manager.process = process
        process.start()
        assert process.pid
        try:
            yield manager
        finally:
            with suppress(OSError):  # with whatever the notebook has started
                os.killpg(process.pid, signal.SIGKILL)
            process.kill()
            process.join()


def _serve(connection_file: str, folder: Path, modules: Path) -> None:
    """Become what a fresh kernel would be, and answer until killed, or until the job has gone."""
    os.setsid()
    os.chdir(folder)
    sys.path.insert(0, str(modules))
    os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, [os.environ.get("PYTHONPATH"), str(modules)]))
    multiprocessing.set_start_method(None, force=True)
    mpl.rcParams["backend"] = "module://matplotlib_inline.backend_inline"
    options = ["--HistoryManager.enabled=False", f"--IPKernelApp.parent_handle={os.getppid()}"]
    IPKernelApp.launch_instance(["-f", connection_file, *options])
