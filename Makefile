PYTHON ?= python3
BIN := .venv/bin

.PHONY: install install-dev demo lint test lock

install: .venv/.installed
install-dev: .venv/.installed-dev

.venv/.installed: pyproject.toml requirements.lock
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --no-deps -r requirements.lock
	$(BIN)/pip install --quiet --no-deps --editable .
	touch $@

.venv/.installed-dev: .venv/.installed requirements-dev.lock
	$(BIN)/pip install --quiet --no-deps -r requirements-dev.lock
	touch $@

demo: install
	env -u WEIM_INPUT $(BIN)/weim build

lint: install-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/sqlfluff lint --processes 0 models analyses tests

test: lint
	$(BIN)/pytest --numprocesses 2 --dist loadgroup

# Needs uv. The lock files hold names and versions only, so they work with any package index.
LOCK := uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate pyproject.toml
lock:
	$(LOCK) --extra dev --output-file requirements-dev.lock
	$(LOCK) --constraint requirements-dev.lock --output-file requirements.lock
