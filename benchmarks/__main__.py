"""Run every benchmark. Planning comes first, since a child's peak memory starts from its parent's."""

from rich.console import Console

from .planning import exact_plans

console = Console(width=120)
console.print(exact_plans())

from . import optimisers  # noqa: E402

console.print(optimisers.against_pygmo(seeds=15))
console.print(optimisers.replacement_cost(seeds=7))
console.print(optimisers.growth())
