# Each target sets up what it needs in .venv, and compiles again only when the source has changed.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check

# The checksum notices changed, added and removed files alike.
SOURCES := core service typings openapi.yaml pyproject.toml setup.py
CHECKSUM := $(firstword $(shell find $(SOURCES) -type f ! -name '*.pyc' | LC_ALL=C sort | xargs cksum | cksum))
BUILT := $(VENV)/built-$(CHECKSUM)

.PHONY: run install test lint bench stress fuzz lock clean

run: $(BUILT)
	@echo "==> Serving; Ctrl-C stops it"
	@exec $(BIN)/planarium serve $(ARGS)

install: $(BUILT)

test: $(BUILT) $(VENV)/needs-test
	@echo "==> Testing the installed build"
	@$(BIN)/pytest -n 2 --dist worksteal $(ARGS)

lint: $(VENV)/needs-runtime $(VENV)/needs-lint
	@echo "==> Running ruff and mypy"
	@$(BIN)/ruff check .
	@$(BIN)/ruff format --check .
	@$(BIN)/mypy

bench: $(BUILT) $(VENV)/needs-bench
	@echo "==> Benchmarking against the peers"
	@$(BIN)/python benchmarks/run.py $(ARGS)

stress: $(BUILT) $(VENV)/needs-test
	@echo "==> Running the exhaustive, large and long tests"
	@$(BIN)/pytest -m stress -s $(ARGS)

fuzz: $(VENV)/needs-runtime $(VENV)/needs-fuzz
	@echo "==> Fuzzing each reader, interpreted"
	@PYTHONPATH=.:tests $(BIN)/python tests/fuzz_readers.py $(ARGS)

$(BIN)/python:
	@echo "==> Creating $(VENV)"
	@$(PYTHON) -m venv $(VENV)

.PRECIOUS: $(VENV)/needs-%
$(VENV)/needs-%: requirements/%.lock | $(BIN)/python
	@echo "==> Installing the $* dependencies"
	@$(INSTALL) -r $<
	@touch $@

$(BUILT): $(VENV)/needs-runtime
	@echo "==> Compiling and installing planarium (one to four minutes on two cores; only after a change)"
	@rm -rf build *.egg-info $(VENV)/built-*
	@$(INSTALL) --no-deps --force-reinstall .
	@rm -rf build *.egg-info
	@$(BIN)/python -P -c 'from service.build import COMPILED; print("==> Compiled" if COMPILED else "==> No C compiler: the core is interpreted, and slow")'
	@touch $@

# Needs uv on the PATH. One resolution bounds the rest, so that the lock files agree.
LOCK := uv pip compile pyproject.toml --quiet --universal --python-version 3.11 --no-header --no-annotate
lock:
	@mkdir -p build
	$(LOCK) --all-extras > build/all.lock
	$(LOCK) -c build/all.lock > requirements/runtime.lock
	for extra in test lint bench fuzz; do $(LOCK) -c build/all.lock --extra $$extra > requirements/$$extra.lock; done

clean:
	rm -rf $(VENV) build *.egg-info
