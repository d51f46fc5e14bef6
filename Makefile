# Each target sets up its own environment in .venv. Needs only Python 3.11+ and make.
PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt

# The tests start Python many times, so they keep its bytecode. A third worker fills two cores while another waits.
PYTEST := PYTHONDONTWRITEBYTECODE= OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 \
	$(BIN)/python -m pytest --numprocesses 3 --dist loadfile --no-loadscope-reorder

.PHONY: demo test test-slow compiled lint docs

demo: .venv/.runtime
	$(BIN)/dpm demo

test: compiled
	$(PYTEST) -m "not slow"

test-slow: compiled
	$(PYTEST) -m slow

# Fills Numba's cache, or in a new clone each worker and server would compile the solver at the same time.
compiled: .venv/.dev
	$(BIN)/python -c 'from dpm_engine import Market, allocate; allocate(Market([[1, 2, 3], [3, 1, 1]]), [0])'

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports
	$(BIN)/mypy

# Writes site/. A broken link fails the build.
docs: .venv-docs/.installed
	sed 's|](docs/|](|g' CHANGELOG.md >docs/changelog.md
	PYTHONPATH=docs/site .venv-docs/bin/zensical build --clean --strict

.venv-docs/.installed: docs/site/requirements.txt
	$(PYTHON) -m venv --clear .venv-docs
	.venv-docs/bin/python -m pip install --quiet --disable-pip-version-check --requirement $<
	@touch $@

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed. Try: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv || (rm -rf .venv; exit 1)

.venv/.runtime: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable .
	@touch $@

.venv/.dev: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable '.[dev]'
	@touch $@ .venv/.runtime
