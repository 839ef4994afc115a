"""A bar that shows how far a run has come."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from ..parts.population import Population


@contextmanager
def progress_bar(name: str, done: int, total: int, *, shown: bool) -> Iterator[Callable[[int, Population, int], None]]:
    """Yield a function to call with the evaluations just made, the population, and the failures so far."""
    if not shown:
        yield lambda *_: None
        return
    from tqdm import tqdm

    def show(evaluations: int, population: Population, failures: int) -> None:
        state = f"{population.feasible().size} of {population.size} feasible"
        bar.set_postfix_str(f"{state}, {failures} failed" if failures else state, refresh=False)
        bar.update(evaluations)

    with tqdm(desc=name, initial=done, total=total, unit=" evaluations") as bar:
        yield show
