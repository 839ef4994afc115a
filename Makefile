# make ARGS="highlights --config ankang=download" passes ARGS on to Snakemake.
PYTHON ?= python3
BIN := .venv/bin

.PHONY: all install test lint benchmark results-page

all: install
	$(BIN)/snakemake --cores all $(ARGS)

install: .venv/installed

.venv/installed: pyproject.toml workflow/requirements.txt
	$(PYTHON) -c 'import sys; sys.exit("prefmoead needs Python 3.11 or later" if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint workflow/requirements.txt --editable '.[dev]'
	touch $@

test: install
	$(BIN)/pytest $(ARGS)

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/snakefmt --check Snakefile workflow/rules
	$(BIN)/snakemake --lint

benchmark: install
	$(BIN)/python -m benchmarks

# Rebuilds docs/results.md and the README's pictures. ANKANG may also be a folder with the recorded files.
ANKANG ?= download
results-page: install
	$(BIN)/snakemake --cores all --config scale=paper 'ankang=$(ANKANG)'
	cp figures/results.md docs/results.md
	cp figures/highlights/*.png docs/images/
