# Each target sets up what it needs in .venv. Choose the interpreter with PYTHON=python3.12.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --prefer-binary --editable

.PHONY: demo test quick soak rows branches bench lint clean

demo: $(VENV)/has-base
	@$(BIN)/backsweep demo

test: $(VENV)/has-test
	$(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist worksteal --branches=95

quick: $(VENV)/has-test
	$(BIN)/python -m pytest -m "not heavy"

soak: $(VENV)/has-test
	$(BIN)/python -m tests.soak

rows: $(VENV)/has-test
	$(BIN)/python -m pytest --numprocesses auto --every-row -k "public_row or median_optimal or rare"

branches: $(VENV)/has-test
	@$(BIN)/python -m tests.checked.branches

bench: $(VENV)/has-bench
	$(BIN)/python -m pytest tests/benchmarks -o python_files="bench_*.py" --benchmark-columns=min,median,rounds

lint: $(VENV)/has-test $(VENV)/has-lint
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

clean:
	rm -rf $(VENV) build dist .benchmarks .hypothesis .*_cache

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "backsweep needs Python 3.11 or later")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/has-base: pyproject.toml | $(BIN)/pip
	$(INSTALL) .
	@touch $@

$(VENV)/has-%: pyproject.toml | $(BIN)/pip
	$(INSTALL) ".[$*]"
	@touch $@
