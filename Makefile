# `make run` serves the demo archive; `make test` runs the tests. Both set up .venv first.
PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check
COMPILE := $(BIN)/uv pip compile pyproject.toml --quiet --universal --python-version 3.11 \
	--no-annotate --custom-compile-command "make requirements"
# Django's tools need a data folder, and must not touch the user's.
SCRATCH := AIDA_DATA_DIR=$(CURDIR)/.venv/scratch AIDA_DATABASE_URL=
NOT_TRANSLATED := $(addprefix --ignore=,tests benchmarks docs build dist)

.PHONY: run test test-thorough lint format messages requirements

run: .venv/installed
	$(BIN)/python manage.py serve --demo $(ARGS)

test: .venv/installed-dev
	$(BIN)/python -m pytest $(or $(ARGS),--numprocesses=auto --maxprocesses=4 --dist=worksteal)

# Killing processes at many points, filling the disk and fuzzing.
test-thorough: .venv/installed-dev
	$(BIN)/python -m pytest --thorough $(ARGS)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(SCRATCH) $(BIN)/mypy
	$(BIN)/lint-imports
	$(SCRATCH) $(BIN)/python manage.py makemigrations --check --dry-run

format: .venv/installed-dev
	$(BIN)/ruff check --fix-only .
	$(BIN)/ruff format .

# Needs GNU gettext. Run it, translate what is new in locale/*/LC_MESSAGES/django.po, run it again.
# The English catalogue holds only the manual's Catalan names, and is kept by hand.
messages: .venv/installed
	$(SCRATCH) $(BIN)/python manage.py makemessages -l ca -l es --add-location=file --no-obsolete $(NOT_TRANSLATED)
	for po in locale/*/LC_MESSAGES/django.po; do msgfmt --check-format -o $${po%.po}.mo $$po || exit; done

# Pins stay as they are unless pyproject.toml rules them out, or ARGS=--upgrade.
requirements: $(BIN)/python
	$(INSTALL) uv
	$(COMPILE) $(ARGS) --output-file requirements.txt
	$(COMPILE) $(ARGS) --extra dev --constraints requirements.txt --output-file requirements-dev.txt

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("AIDA needs Python 3.11 or newer. Name one: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv || { rm -rf .venv; exit 1; }

.venv/installed: requirements.txt | $(BIN)/python
	$(INSTALL) --requirement $<
	$(INSTALL) --no-deps --editable .
	@touch $@

.venv/installed-dev: requirements-dev.txt .venv/installed
	$(INSTALL) --requirement $<
	@touch $@
