# Each target sets up what it needs in .venv. docs/building.md describes them.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check
# With the checkout on the path, its own modules run in place of the installed ones.
INTERPRETED := PYTHONPATH="$(CURDIR)"
export NODE_PATH := $(abspath $(VENV))/npm/node_modules

# The checksum notices changed, added and removed files alike.
SOURCES := building core service typings openapi.yaml pyproject.toml setup.py
CHECKSUM := $(firstword $(shell find $(SOURCES) -type f ! -name '*.pyc' | LC_ALL=C sort | xargs cksum | cksum))
BUILT := $(VENV)/built-$(CHECKSUM)

.PHONY: run dev install quick test lint bench stress fuzz lock clean

run: $(BUILT)
	@echo "==> Serving; Ctrl-C stops it"
	@exec $(BIN)/planarium serve $(ARGS)

dev: $(VENV)/needs-runtime
	@echo "==> Serving the checkout, interpreted; it reloads after each edit, and Ctrl-C stops it"
	@$(INTERPRETED) exec $(BIN)/flask --app service.app run --reload --port $${PLANARIUM_PORT:-$${PORT:-8000}} $(ARGS)

install: $(BUILT)

quick: $(VENV)/needs-test $(BIN)/planarium
	@echo "==> Testing the checkout, interpreted and without the slow tests"
	@$(INTERPRETED) $(BIN)/pytest --quick -n 2 --dist worksteal $(ARGS)

test: $(BUILT) $(VENV)/needs-test $(VENV)/needs-npm
	@echo "==> Testing the installed build"
	@$(BIN)/pytest -n 2 --dist worksteal $(ARGS)

lint: $(VENV)/needs-lint
	@echo "==> Running ruff and mypy"
	@$(BIN)/ruff check .
	@$(BIN)/ruff format --check .
	@$(BIN)/mypy

bench: $(BUILT) $(VENV)/needs-bench $(VENV)/needs-npm
	@echo "==> Benchmarking against the peers"
	@$(BIN)/python benchmarks/run.py $(ARGS)

stress: $(BUILT) $(VENV)/needs-test $(VENV)/needs-npm
	@echo "==> Running the exhaustive, large and long tests"
	@$(BIN)/pytest -m stress -s $(ARGS)

fuzz: $(VENV)/needs-fuzz
	@echo "==> Fuzzing each reader, interpreted"
	@PYTHONPATH=.:tests $(BIN)/python tests/fuzz_readers.py $(ARGS)

$(BIN)/python:
	@echo "==> Creating $(VENV)"
	@$(PYTHON) -m venv $(VENV)

# Each lock file holds the runtime dependencies too. Writing the bytecode of every package would double the wait.
.PRECIOUS: $(VENV)/needs-%
$(VENV)/needs-%: requirements/%.lock | $(BIN)/python
	@echo "==> Installing the $* dependencies"
	@$(INSTALL) --no-compile -r $<
	@touch $@

$(VENV)/needs-npm: requirements/package.json | $(BIN)/python
	@echo "==> Installing the packages from npm"
	@mkdir -p $(VENV)/npm && cp $< $(VENV)/npm
	@cd $(VENV)/npm && npm install --silent --no-audit --no-fund --ignore-scripts && touch ../needs-npm \
		|| echo "==> npm is missing or failed, so what needs its packages is skipped"

# The tests call the command. Before the first build, an editable install provides it without compiling.
$(BIN)/planarium: | $(VENV)/needs-test
	@$(INSTALL) --no-deps --no-build-isolation --editable .

$(BUILT): $(VENV)/needs-runtime
	@echo "==> Installing planarium (two to four minutes on two cores if a compiled module has changed)"
	@rm -rf build *.egg-info $(VENV)/built-*
	@$(INSTALL) --no-deps --force-reinstall .
	@rm -rf build *.egg-info
	@$(BIN)/python -P -c 'from service.build import COMPILED; print("==> Compiled" if COMPILED else "==> No C compiler: the core is interpreted, and slow")'
	@touch $@

# Needs uv on the PATH. One resolution bounds the rest, so that the lock files agree. It starts from the versions
# that are locked now; ARGS=--upgrade renews them.
LOCK := uv pip compile pyproject.toml --quiet --universal --python-version 3.11 --no-header --no-annotate
lock:
	@mkdir -p build
	@sort -u requirements/*.lock > build/all.lock
	$(LOCK) --all-extras --output-file build/all.lock $(ARGS)
	$(LOCK) -c build/all.lock --upgrade --output-file requirements/runtime.lock
	for extra in test lint bench fuzz; do $(LOCK) -c build/all.lock --upgrade --extra $$extra --output-file requirements/$$extra.lock; done

clean:
	rm -rf $(VENV) build .compiled_cache *.egg-info
