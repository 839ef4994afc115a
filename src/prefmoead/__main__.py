"""``python -m prefmoead`` is the command line."""

from .cli import app

app(prog_name="prefmoead")
