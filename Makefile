BIN := .venv/bin

.PHONY: demo test lint setup

demo: setup
	$(BIN)/fdatalog query samples/trust.fdl

test: setup
	$(BIN)/pytest -q -n auto

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

setup: .venv/.ready
	@:

.venv/.ready: pyproject.toml scripts/setup.sh scripts/janus_home.py
	@scripts/setup.sh
	@touch $@
