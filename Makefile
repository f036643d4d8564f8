PYTHON ?= python3
STUDY ?= config/config.yaml
OUT ?= results
CORES ?= all
BIN := .venv/bin
READY := .venv/.ready
PAPERS := $(wildcard config/papers/*.yaml)

.PHONY: run test test-lowest lint docs papers tables reference lock

run: $(READY)
	$(BIN)/weldlife run "$(STUDY)" --out "$(OUT)" --cores $(CORES)

test: $(READY)
	OMP_NUM_THREADS=1 $(BIN)/python -m pytest -q -n auto --maxprocesses 4 --dist loadfile

# The tests again, with each dependency at the lowest version that pyproject.toml allows.
test-lowest:
	$(PYTHON) -m venv --clear .venv-lowest
	sed -n 's/^ *"\([a-z0-9-]*\)>=\([0-9.]*\).*/\1==\2/p' pyproject.toml > .venv-lowest/lowest.txt
	.venv-lowest/bin/python -m pip install --quiet -r .venv-lowest/lowest.txt -e ".[dev]"
	OMP_NUM_THREADS=1 .venv-lowest/bin/python -m pytest -q -n auto --maxprocesses 4 --dist loadfile

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/snakefmt --check Snakefile workflow
	$(BIN)/mypy

# The manual as a site, in site/. Any warning fails it, such as a broken link or anchor.
docs: $(READY)
	$(BIN)/sphinx-build --quiet --fresh-env --fail-on-warning docs site

papers: $(READY)
	for study in $(PAPERS); do \
	  $(BIN)/weldlife run $$study --out "$(OUT)/papers/$$(basename $$study .yaml)" --cores $(CORES) || exit; \
	done

# Solves the shipped tables again: those of all studies, or as in `make tables ONLY="butt t-joint"`.
tables: $(READY)
	$(BIN)/python config/tables/regenerate.py $(ONLY) --out "$(OUT)/tables" --cores $(CORES)

reference: $(READY)
	$(BIN)/weldlife schema > workflow/schemas/config.schema.json
	$(BIN)/weldlife schema --markdown > docs/study-keys.md

lock:
	uv pip compile -q pyproject.toml --extra dev --extra docs --universal --python-version 3.11 \
	  --no-header --no-annotate -o requirements.lock

$(READY): pyproject.toml requirements.lock
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "weldlife needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -r requirements.lock -e .
	$(BIN)/python -m compileall -q fem fitting life weldlife
	@$(BIN)/python -m fem.meshing.session
	@touch $@
