PYTHON ?= python3
BIN := .venv/bin
OUTPUT := $(or $(WEIM_OUTPUT),warehouse)

.PHONY: install install-dev demo lint test test-quick test-slow docs lock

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
	env -u WEIM_INPUT $(BIN)/weim build --vars '{demo_size: quick, round_mw: 3, on_shrink: allow}'
	@printf '\nSynthetic: the areas that failed most often in Q2 2025:\n'
	@$(BIN)/weim sql "select baa, test, direction, failed_intervals, failed_pct, avg_shortfall_mw \
	  from rpt_failures where period_type = 'quarter' and period_start = '2025-04-01' \
	  order by failed_pct desc limit 5"
	@printf '\nReal, from the market monitor: the most upward flexibility failures in a month:\n'
	@$(BIN)/weim sql "select baa, period_start, failed_pct, avg_shortfall_mw \
	  from rpt_monitor_failures where test = 'flexibility' and direction = 'up' \
	  and period_start >= '2024-04-01' order by failed_pct desc, baa limit 4"
	@printf '\nQuery them with `$(BIN)/weim sql`, or open %s/current/weim.duckdb.\n' "$(OUTPUT)"
	@$(BIN)/weim report --period 2025Q2 --to "$(OUTPUT)/report.html"

lint: install-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/sqlfluff lint --processes 0 models analyses tests

PYTEST := $(BIN)/pytest --numprocesses 2 --dist loadgroup
# Side by side, because each leaves a core idle at times.
test: install-dev
	$(MAKE) --no-print-directory --jobs 2 lint test-quick

test-quick: install-dev
	$(PYTEST) -m 'not slow'

test-slow: install-dev
	$(PYTEST) -m slow

# The references of input and published tables are made from their declarations.
docs: install
	$(BIN)/python -m weim_rse.inputs.reference docs/inputs.md
	$(BIN)/python -m weim_rse.release.reference docs/tables.md
	$(BIN)/python -m weim_rse.build.reference docs/settings.md

# Needs uv. The lock files hold names and versions only, so they work with any package index.
LOCK := uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate pyproject.toml
lock:
	$(LOCK) --extra dev --output-file requirements-dev.lock
	$(LOCK) --constraint requirements-dev.lock --output-file requirements.lock
