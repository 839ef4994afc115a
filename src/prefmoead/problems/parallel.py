"""Evaluating on an executor's workers."""

import pickle
from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager

from ..parts.population import Population
from .failures import Failures
from .simulation import Simulation


def assess_in_parallel(executor: Executor, simulation: Simulation, population: Population, failures: Failures) -> None:
    """Fill in the objectives and violations. Each x is a task, and the tasks are read back in order."""
    X, F, violation = population
    futures = []
    try:
        with _explaining_pickling(simulation):
            for x in X:
                futures.append(executor.submit(simulation.attempt, x))
            for row, future in enumerate(futures):
                F[row], violation[row] = failures.settle(future.result())
    except BaseException:  # after an error or Ctrl-C, simulations that have not begun never do
        for future in futures:
            future.cancel()
        raise


@contextmanager
def _explaining_pickling(simulation: Simulation) -> Iterator[None]:
    """Executors report a function that they cannot send by several types of error, which the function may raise too."""
    try:
        yield
    except (pickle.PicklingError, AttributeError, TypeError) as error:
        if not any(word in str(error) for word in ("pickle", "serialize")) or _can_pickle(simulation):
            raise
        raise TypeError(
            f"{simulation.name} cannot be sent to the executor's workers, since it cannot be pickled. Define it at the "
            "top level of a module, not as a lambda or inside a function, and let it open its own files and "
            "connections; or use a ThreadPoolExecutor"
        ) from error


def _can_pickle(simulation: Simulation) -> bool:
    try:
        pickle.dumps(simulation)
    except (pickle.PicklingError, AttributeError, TypeError):
        return False
    return True
